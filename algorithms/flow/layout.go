package flow

// Layout records how the user's table laid a network out, where that was not one row
// for each arc. It has no bearing on the problem, and lets a result be written alike.
type Layout struct {
	// Rows and Columns are the labels of a matrix, in order. They are empty for a list.
	Rows, Columns Texts
	// Corner is the cell above the labels of the rows.
	Corner string
	// Unlabelled says that the matrix had no labels, so that both count from 0.
	Unlabelled bool
	// LastColumn and LastRow are the headings of a matrix's margins of supplies or demands, or empty.
	LastColumn, LastRow string
	// ToSuffix was added to the id of every node that arcs lead to, because an assignment
	// had the same label on both of its sides. A table of arcs shows the ids without it.
	ToSuffix string
	// Applied lists the keys of the columns that changed the arcs and are not part of the model, such as
	// "reverse-cost".
	Applied []string
	// Periods are those of a network over time, in their order. They are empty for any other.
	Periods Texts
}
