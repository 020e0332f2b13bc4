package pipelines

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/penstock-flow/penstock/algorithms/flow"
	"github.com/penstock-flow/penstock/algorithms/phrase"
	"gopkg.in/yaml.v3"
)

// The limits on a pipeline.
const (
	maxBytes = 1 << 20
	maxDepth = 64
	maxNodes = 100_000
	// maxText bounds the text after aliases.
	maxText = 16 << 20
)

// readTree parses YAML. It returns nil, with a fault, if there is no tree to examine.
func (p *parser) readTree(text []byte) *node {
	if len(text) > maxBytes {
		p.addAs(flow.CodeLimit, 0, "a pipeline may not be larger than 1 MiB; keep a large network in a file of its own")
		return nil
	}
	document := p.decode(text)
	if document == nil {
		return nil
	}
	e := expander{parser: p, open: map[*yaml.Node]bool{}}
	root := e.expand(document, 1)
	if !e.stopped {
		return root
	}
	return nil
}

func (p *parser) decode(text []byte) (root *yaml.Node) {
	defer func() {
		if cause := recover(); cause != nil {
			p.addAs(flow.CodeMalformed, 0, "not valid YAML: %v", cause)
			root = nil
		}
	}()
	decoder := yaml.NewDecoder(bytes.NewReader(withKnownDirective(text)))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF):
			if root == nil {
				p.addAs(flow.CodeEmpty, 0, `the pipeline is empty; it needs "version: 1" and a list of "stages"`)
			}
			return root
		case err != nil:
			line, cause := describeSyntax(text, err)
			p.addAs(flow.CodeMalformed, line, "not valid YAML: %s", cause)
			return nil
		case len(document.Content) == 0 || document.Content[0].ShortTag() == "!!null":
		case root != nil:
			p.add(document.Line, "a second YAML document starts here; a file holds one pipeline")
			return root
		default:
			root = document.Content[0]
		}
	}
}

// describeSyntax splits the library's error into line and cause, and adds the
// fix for the mistakes that people make most. The library often names the line
// before the one at fault, so the search for those starts there.
//
// This has to read the error's text, since the library gives a syntax error no type and no fields.
func describeSyntax(text []byte, err error) (line int, cause string) {
	cause = strings.TrimPrefix(err.Error(), "yaml: ")
	if place, rest, found := strings.Cut(cause, ": "); found && strings.HasPrefix(place, "line ") {
		line, _ = strconv.Atoi(strings.TrimPrefix(place, "line "))
		cause = rest
	}
	for i, content := range strings.Split(string(text), "\n") {
		near := i+1 >= line && i <= line+1
		indent := content[:len(content)-len(strings.TrimLeft(content, " \t"))]
		switch {
		case strings.Contains(cause, "UTF-8") && !utf8.ValidString(content):
			return i + 1, "the text is not UTF-8; save the file in that encoding"
		case strings.HasPrefix(content, "%YAML") && !bytes.Contains(text, []byte("\n---")):
			return i + 1, "a line of --- must follow this directive"
		case near && strings.HasPrefix(content, "```"):
			return i + 1, "remove this Markdown fence, and the one that closes it"
		case i+2 >= line && i <= line+1 && strings.Contains(content, "\u00a0"):
			return i + 1, "this line has a no-break space, as text copied from a web page may; use a plain space"
		case near && strings.Contains(indent, "\t"):
			return i + 1, "a tab indents this line; YAML takes only spaces"
		case i+1 >= line && strings.Contains(cause, "expected ','") && hasBareReference(content):
			return i + 1, `inside { } or [ ], a parameter needs quotes: "${name}"`
		case near && strings.Contains(cause, "escape") && strings.Contains(content, `\`):
			return i + 1, `\ starts an escape inside double quotes; write a Windows path in single quotes or with /`
		}
	}
	return line, cause
}

func hasBareReference(line string) bool {
	before, _, found := strings.Cut(line, "${")
	return found && strings.ContainsAny(before, "{[,") && (strings.Count(before, `"`)+strings.Count(before, "'"))%2 == 0
}

// expander turns the library's tree, in which aliases may form cycles or
// multiply without bound and keys may repeat, into a plain one.
type expander struct {
	*parser
	nodes, text int
	open        map[*yaml.Node]bool // the anchors being expanded
	stopped     bool
}

func (e *expander) stop(code flow.Code, line int, message string) {
	if !e.stopped {
		e.addAs(code, line, "%s", message)
	}
	e.stopped = true
}

func (e *expander) expand(y *yaml.Node, depth int) *node {
	if y.Kind == yaml.AliasNode {
		y = y.Alias
		if e.open[y] {
			e.stop(flow.CodeMalformed, y.Line,
				fmt.Sprintf("the anchor %s contains an alias of itself", phrase.Quote(y.Anchor)))
		}
	}
	n := &node{line: y.Line}
	e.count(y, depth)
	if e.stopped {
		return n
	}
	if y.Anchor != "" {
		e.open[y] = true
		defer delete(e.open, y)
	}
	switch y.Kind {
	case yaml.SequenceNode:
		n.kind = list
		for _, item := range y.Content {
			n.items = append(n.items, e.expand(item, depth+1))
		}
	case yaml.MappingNode:
		e.fillMapping(n, y, depth)
	default:
		e.fillScalar(n, y)
	}
	return n
}

func (e *expander) count(y *yaml.Node, depth int) {
	e.nodes++
	e.text += len(y.Value)
	switch {
	case depth > maxDepth:
		e.stop(flow.CodeLimit, y.Line, "a pipeline may not be nested deeper than 64 levels")
	case e.nodes > maxNodes:
		e.stop(flow.CodeLimit, y.Line,
			"a pipeline may not hold more than 100,000 values, counting those behind aliases")
	case e.text > maxText:
		e.stop(flow.CodeLimit, y.Line, "a pipeline may not hold more than 16 MiB of text, counting that behind aliases")
	}
}

func (e *expander) fillScalar(n *node, y *yaml.Node) {
	n.kind, n.text = scalar, y.Value
	switch tag := y.ShortTag(); {
	case tag == "!!null":
		n.kind = null
	case tag == "!!binary":
		decoded, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(y.Value), ""))
		n.text = string(decoded)
		if err != nil {
			e.addAs(flow.CodeMalformed, y.Line, "the text after !!binary is not base64")
		}
	case !strings.HasPrefix(tag, "!!"):
		e.add(y.Line, "unknown YAML tag %s; put quotes around text that starts with !", phrase.Quote(tag))
	}
}

func (e *expander) fillMapping(n *node, y *yaml.Node, depth int) {
	n.kind = mapping
	lines := map[string]int{}
	put := func(key, item *node) {
		lines[key.text] = key.line
		n.keys, n.items = append(n.keys, key), append(n.items, item)
	}
	var merged []*node
	for i := 0; i+1 < len(y.Content) && !e.stopped; i += 2 {
		key, item := e.expand(y.Content[i], depth+1), e.expand(y.Content[i+1], depth+1)
		first, repeated := lines[key.text]
		switch {
		case y.Content[i].ShortTag() == "!!merge":
			merged = append(merged, item.elements()...)
		case key.kind == list || key.kind == mapping:
			e.add(key.line, "a key must be text, not %s", key)
		case repeated:
			e.add(key.line, "%s is given twice; the first is on line %d", phrase.Quote(key.text), first)
		default:
			key.kind = scalar
			put(key, item)
		}
	}
	for _, source := range merged {
		if source.kind != mapping && !e.stopped {
			e.add(source.line, "<< merges maps, not %s", source)
		}
		for key, item := range source.entries() {
			if _, given := lines[key.text]; !given {
				put(key, item)
			}
		}
	}
}
