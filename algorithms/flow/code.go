package flow

// Code names the kind of a [Fault]. A code keeps its meaning in every release,
// whereas the words of a message may change. Later releases may add codes.
type Code string

// The codes of faults in options and pipelines.
const (
	// CodeInvalidInput is the code of a fault whose author gave no other, such as a plugin's.
	CodeInvalidInput Code = "invalid-input"
	// CodeBadOption is for an option that is unknown, missing, malformed or of no use here.
	CodeBadOption Code = "bad-option"
	// CodeBadPipeline is for a pipeline whose form, stages or connections are wrong.
	CodeBadPipeline Code = "bad-pipeline"
	// CodeBadParameter is for a parameter that is unknown, unused or without a value.
	CodeBadParameter Code = "bad-parameter"
	// CodeBadBatch is for a batch whose table or journal cannot be used.
	CodeBadBatch Code = "bad-batch"
	// CodeBadEdit is for an edit that matches nothing or cannot be made.
	CodeBadEdit Code = "bad-edit"
	// CodeBadFormula is for a formula that is malformed, or names a column or a function that does not exist.
	CodeBadFormula Code = "bad-formula"
	// CodeFailOnWarning follows the warnings that ended a run which was to have none.
	CodeFailOnWarning Code = "fail-on-warning"
)

// The codes of faults in files.
const (
	// CodeUnreadable is for a file that cannot be opened or read.
	CodeUnreadable Code = "unreadable"
	// CodeUnwritable is for an output that cannot be written where or how it is asked for.
	CodeUnwritable Code = "unwritable"
	// CodeWrongFormat is for a file whose format is unknown, or is not the one that is needed.
	CodeWrongFormat Code = "wrong-format"
	// CodeMalformed is for a file that is damaged, cut short or against its format's rules.
	CodeMalformed Code = "malformed"
	// CodeNewerVersion is for a file from a later release.
	CodeNewerVersion Code = "newer-version"
	// CodeEncoding is for text whose encoding is unknown or had to be assumed.
	CodeEncoding Code = "encoding"
	// CodeLimit is for input or output past one of the documented limits.
	CodeLimit Code = "limit"
	// CodeEmpty is for a file or a table without rows.
	CodeEmpty Code = "empty"
	// CodeAssumed is for something that a file leaves open, and that was settled by a guess.
	CodeAssumed Code = "assumed"
	// CodeLossyOutput is for something that an output could not carry.
	CodeLossyOutput Code = "lossy-output"
	// CodeLargeOutput is for an output of gigabytes that is about to be written. The host shows it at once.
	CodeLargeOutput Code = "large-output"
	// CodeNotWritten is for an output that was left out, as there is nothing to put in it.
	CodeNotWritten Code = "not-written"
)

// The codes of faults in tables.
const (
	// CodeMissingColumn is for a column that is needed and was not found.
	CodeMissingColumn Code = "missing-column"
	// CodeAmbiguous is for a column, a sheet or a number that can be read in two ways.
	CodeAmbiguous Code = "ambiguous"
	// CodeUnusedColumn is for a column that looks meant but plays no part.
	CodeUnusedColumn Code = "unused-column"
	// CodeBadRow is for a row that does not fit the table's shape.
	CodeBadRow Code = "bad-row"
	// CodeBadCell is for a cell that does not hold what its column needs.
	CodeBadCell Code = "bad-cell"
	// CodeBlankCell is for a blank cell where a value is needed or had to be assumed.
	CodeBlankCell Code = "blank-cell"
	// CodeUnmatchedRow is for a row whose key is not in the table that it is joined to.
	CodeUnmatchedRow Code = "unmatched-row"
	// CodeDuplicateKey is for a key that stands in several rows, where one is needed.
	CodeDuplicateKey Code = "duplicate-key"
)

// The codes of faults in networks.
const (
	// CodeUnknownNode is for an id that names no node.
	CodeUnknownNode Code = "unknown-node"
	// CodeDuplicateNode is for a node that is listed twice.
	CodeDuplicateNode Code = "duplicate-node"
	// CodeSuspectNode is for a node that looks misspelt or is on no arc.
	CodeSuspectNode Code = "suspect-node"
	// CodeBadNetwork is for columns that do not fit together, or numbers that the model does not allow.
	CodeBadNetwork Code = "bad-network"
	// CodeBadProblem is for a problem that is unknown, undecided or lacks what it needs.
	CodeBadProblem Code = "bad-problem"
	// CodeUnusedData is for a part of the network that its problem ignores.
	CodeUnusedData Code = "unused-data"
	// CodeNotStrict is for a network that fails the strict check.
	CodeNotStrict Code = "not-strict"
)
