package formula

import (
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser/lexer"

	"github.com/penstock-flow/penstock/adapters/internal/textio/jsontext"
	"github.com/penstock-flow/penstock/algorithms/exact"
	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
)

// node is a literal, a column, or a call of a function or an operator.
type node struct {
	kind nodeKind
	// at is the index of the character at which a fault of the node is shown.
	at int
	// text is the value of a literal, or the name of anything else.
	text string
	// literalType is that of a literal.
	literalType flow.Type
	arguments   []*node
}

type nodeKind int

const (
	literalNode nodeKind = iota
	columnNode
	callNode
)

func (n *node) hasTotals() bool {
	return n.isTotal() || slices.ContainsFunc(n.arguments, (*node).hasTotals)
}

// converter turns the library's tree of a masked formula into ours.
type converter struct {
	*Formula
	parameters   map[string]string
	nodes, depth int
}

func (c *converter) word(n ast.Node) string {
	return string(c.runes[n.Location().From:n.Location().To])
}

func (c *converter) convert(n ast.Node) (*node, error) {
	at := n.Location().From
	c.nodes++
	c.depth++
	defer func() { c.depth-- }()
	if c.nodes > mostNodes || c.depth > mostDepth {
		return nil, c.sizeFault()
	}
	switch n := n.(type) {
	case *ast.IntegerNode:
		return c.number(at, c.word(n))
	case *ast.StringNode:
		return c.quotedText(at, c.word(n))
	case *ast.IdentifierNode:
		return c.name(at, c.word(n))
	case *ast.UnaryNode:
		return c.call(at, n.Operator, n.Node)
	case *ast.BinaryNode:
		return c.operation(n)
	case *ast.ConditionalNode:
		return c.call(n.Cond.Location().From, "if", n.Cond, n.Exp1, n.Exp2)
	case *ast.CallNode:
		return c.call(at, strings.ToLower(c.word(n.Callee)), n.Arguments...)
	case *ast.ArrayNode:
		return nil, c.faultAt(at, `a list stands only after "in"; a name with spaces stands in backticks`)
	}
	return nil, c.unexpected(at, c.word(n))
}

func (c *converter) number(at int, word string) (*node, error) {
	x, err := exact.Parse(word)
	if err != nil {
		return nil, c.faultAt(at, "%s is no decimal number of at most 100 digits", phrase.Quote(word))
	}
	literal := &node{at: at, text: x.String(), literalType: flow.TypeInteger}
	if strings.ContainsAny(word, ".eE") {
		literal.literalType = flow.TypeNumber
	}
	return literal, nil
}

// name converts a column, a parameter, or one of the few constants.
func (c *converter) name(at int, word string) (*node, error) {
	switch parameter, length := parameterAt([]rune(word)); {
	case length == len([]rune(word)):
		return c.parameter(at, parameter)
	case strings.Contains(word, "${"):
		return nil, c.faultAt(at,
			"a parameter is one whole value; to make it part of a name, put the name in backticks")
	case strings.EqualFold(word, "true") || strings.EqualFold(word, "false"):
		return &node{at: at, text: strings.ToLower(word), literalType: flow.TypeBool}, nil
	case word == "inf":
		return &node{at: at, text: word, literalType: flow.TypeNumber}, nil
	}
	return &node{kind: columnNode, at: at, text: word}, nil
}

// parameter gives a value the type that its spelling plainly has, so that 007 is text.
func (c *converter) parameter(at int, name string) (*node, error) {
	value, err := c.valueOf(at, name)
	_, notNumber := exact.Parse(value)
	switch isInfinite := value == "inf" || value == "-inf"; {
	case err != nil:
		return nil, err
	case isInfinite:
		return &node{at: at, text: value, literalType: flow.TypeNumber}, nil
	case notNumber == nil && jsontext.IsNumber([]byte(value)):
		return c.number(at, value)
	case value == "true" || value == "false":
		return &node{at: at, text: value, literalType: flow.TypeBool}, nil
	}
	return &node{at: at, text: value, literalType: flow.TypeText}, nil
}

func (c *converter) valueOf(at int, parameter string) (string, error) {
	value, isKnown := c.parameters[parameter]
	if !isKnown {
		return "", c.faultAt(at, "the parameter %s has no value", phrase.Quote(parameter))
	}
	return value, nil
}

// quotedText converts text in quotes, or a column's name in backticks. A parameter within them adds its characters.
func (c *converter) quotedText(at int, word string) (*node, error) {
	tokens, err := lexer.Lex(file.NewSource(word))
	if err != nil || len(tokens) != 2 {
		return nil, c.unexpected(at, word)
	}
	var text strings.Builder
	for rest := []rune(tokens[0].Value); len(rest) > 0; {
		piece, length := string(rest[0]), 1
		if len(rest) > 2 && string(rest[:3]) == "$${" {
			piece, length = "${", 3
		} else if parameter, size := parameterAt(rest); size > 0 {
			if piece, err = c.valueOf(at, parameter); err != nil {
				return nil, err
			}
			length = size
		}
		text.WriteString(piece)
		rest = rest[length:]
	}
	if word[0] == '`' {
		return &node{kind: columnNode, at: at, text: text.String()}, nil
	}
	return &node{at: at, text: text.String(), literalType: flow.TypeText}, nil
}

func (c *converter) operation(n *ast.BinaryNode) (*node, error) {
	at := n.Location().From
	if not := c.takeLeadingNot(n); not != nil {
		return c.call(not.Location().From, "not", n)
	}
	list, isList := n.Right.(*ast.ArrayNode)
	switch {
	case n.Operator == "&&": // the library has made it of a chain such as 1 < x < 3
		return c.call(at, "and", n.Left, n.Right)
	case n.Operator == "in" && !isList:
		return nil, c.faultAt(at, `"in" needs a list, as in mode in ["rail", "barge"]`)
	case n.Operator == "in":
		return c.call(at, "in", append([]ast.Node{n.Left}, list.Nodes...)...)
	}
	return c.call(at, n.Operator, n.Left, n.Right)
}

// takeLeadingNot takes the "not" out of "not km < 5", which the library reads as "(not km) < 5", and returns it.
func (c *converter) takeLeadingNot(n *ast.BinaryNode) *ast.UnaryNode {
	for n.Operator != "and" && n.Operator != "or" {
		switch left := n.Left.(type) {
		case *ast.BinaryNode:
			n = left
		case *ast.UnaryNode:
			if c.word(left) != "not" {
				return nil
			}
			n.Left = left.Node
			return left
		default:
			return nil
		}
	}
	return nil
}

func (c *converter) call(at int, name string, arguments ...ast.Node) (*node, error) {
	call := &node{kind: callNode, at: at, text: name}
	for _, argument := range arguments {
		converted, err := c.convert(argument)
		if err != nil {
			return nil, err
		}
		call.arguments = append(call.arguments, converted)
	}
	return call, c.checkCall(call)
}
