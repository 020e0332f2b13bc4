package plugin

// Spec declares a stage. Validation, help, the JSON Schema and the reference
// page are all made from it, and the host holds the stage to it.
type Spec struct {
	// Name is made of lower-case letters, digits and hyphens.
	Name string
	// Summary is one sentence. Doc, which may be empty, says more in Markdown.
	Summary, Doc string
	Options      []Option
	// Inputs is the number of values that the stage takes; 0 only if it [Reads].
	Inputs int
	// ExtraInputs is how many more it may take, or [Many].
	ExtraInputs int
	// Takes says what each input is. The last entry serves for any later inputs, and with none all are networks.
	Takes []Shape
	// Gives says what a stage that [Reads] or [Transforms] gives. [EitherShape] is that of its first input.
	Gives Shape
	// NeedsSolution asks for a solution in every input. That may be an infeasible
	// or unbounded one, so look at its status before its flow.
	NeedsSolution bool
	Effect        Effect
}

// Many is more inputs than any pipeline has.
const Many = 1 << 20

// Shape says whether a value is a network or one table.
type Shape string

// The shapes. The zero value is a network.
const (
	NetworkShape Shape = ""
	TableShape   Shape = "table"
	EitherShape  Shape = "either"
)

// ShapeOf returns what the stage takes as the input of the given index.
func (s *Spec) ShapeOf(input int) Shape {
	if len(s.Takes) == 0 {
		return NetworkShape
	}
	return s.Takes[min(input, len(s.Takes)-1)]
}

// Admits reports whether a value of the given shape may stand where s is asked for.
func (s Shape) Admits(given Shape) bool { return s == EitherShape || s == given }

// Effect says what a stage gives, and so which fields of its [Result] it may set.
// With several inputs, "the input" is the last one.
type Effect string

// The effects. Beside a network any stage may give named tables, and routes if there is a solution.
const (
	// Inspects passes the input on.
	Inspects Effect = "inspects"
	// Writes is [Inspects] for a stage that puts the value where the user sees it.
	Writes Effect = "writes"
	// Reads gives a network or a table, from no input.
	Reads Effect = "reads"
	// Transforms gives a network or a table that replaces the input, along with its solution and its reductions.
	// If it cannot make its table because the input has no optimum, it gives nothing. The stages
	// that need that table are then left out, and the run ends as infeasible or unbounded.
	Transforms Effect = "transforms"
	// Reduces gives a network that stands for the input's until a translation.
	Reduces Effect = "reduces"
	// Solves gives a solution of the input's network.
	Solves Effect = "solves"
	// Translates undoes the latest reduction. Such a stage has no Run: the host
	// calls the [Stage.Translate] of whichever stage made that reduction.
	Translates Effect = "translates"
)

// Option declares one option of a stage or a selector, or one field of an [Object].
type Option struct {
	Name string
	Type Type
	Doc  string
	// Required refuses a pipeline that leaves the option out.
	Required bool
	// Default, unless empty, is the text that stands in for an option left out.
	Default string
	// Examples are values as YAML on one line: "roads.csv", "{capacity: lanes}".
	Examples []string
}

// Type is the type of an option. Use the variables and functions of this package to make one.
type Type struct {
	Kind Kind
	// Values are the choices of an [Enum].
	Values []string
	// Item is the type of the items of a [List] or the values of a [Map].
	Item *Type
	// Fields are those of an [Object].
	Fields []Option
}

// Kind tells types apart.
type Kind string

// The kinds, one for each variable or function that makes a [Type].
const (
	KindString     Kind = "string"
	KindBool       Kind = "bool"
	KindInteger    Kind = "integer"
	KindNumber     Kind = "number"
	KindDuration   Kind = "duration"
	KindInputPath  Kind = "input-path"
	KindInputParts Kind = "input-parts"
	KindOutputPath Kind = "output-path"
	KindFormula    Kind = "formula"
	KindSelector   Kind = "selector"
	KindEnum       Kind = "enum"
	KindList       Kind = "list"
	KindMap        Kind = "map"
	KindObject     Kind = "object"
)

// The types that need no arguments.
var (
	// String is any scalar, as it was written: 007 stays "007".
	String = Type{Kind: KindString}
	// Bool is true or false.
	Bool = Type{Kind: KindBool}
	// Integer is a decimal integer that fits an int64.
	Integer = Type{Kind: KindInteger}
	// Number is an exact decimal, or inf.
	Number = Type{Kind: KindNumber}
	// Duration is a length of time such as 1m30s.
	Duration = Type{Kind: KindDuration}
	// InputPath names a file that the stage reads, or "-". See [File].
	InputPath = Type{Kind: KindInputPath}
	// InputParts is like [InputPath], but may also be a pattern or a folder. See [Setting.Inputs].
	InputParts = Type{Kind: KindInputParts}
	// Formula is text for package tables to parse. Its parameters are left in it: see [Setting.Parameters].
	Formula = Type{Kind: KindFormula}
	// OutputPath names a file that the stage writes, or "-". See [File].
	OutputPath = Type{Kind: KindOutputPath}
	// PathSelector is NAME, PLUGIN/NAME, or {use: PLUGIN/NAME, with: {...}}.
	// Only a stage's own options can have this type. See [Call.Selector].
	PathSelector = Type{Kind: KindSelector}
)

// Enum is one of the given texts.
func Enum(values ...string) Type { return Type{Kind: KindEnum, Values: values} }

// List is a list of items. The user may write a lone item without the brackets.
func List(item Type) Type { return Type{Kind: KindList, Item: &item} }

// Map has keys of the user's choice, and keeps their order.
func Map(value Type) Type { return Type{Kind: KindMap, Item: &value} }

// Object has the given fields and no others.
func Object(fields ...Option) Type { return Type{Kind: KindObject, Fields: fields} }
