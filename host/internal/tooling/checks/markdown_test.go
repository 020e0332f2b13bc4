package checks

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// page is a Markdown file, split into its fenced blocks and the rest.
type page struct {
	name, prose string
	blocks      []block
}

type block struct {
	language, text string
	// marks are the words after the language, which readers do not see.
	marks []string
	line  int
}

func readPage(t *testing.T, name string) page {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(top, name))
	if err != nil {
		t.Fatal(err)
	}
	p, number := page{name: name}, 0
	var open *block
	var indent string
	for line := range strings.Lines(strings.ReplaceAll(string(text), "\r\n", "\n")) {
		number++
		before, info, found := strings.Cut(line, "```")
		switch isFence := found && strings.TrimSpace(before) == ""; {
		case isFence && open == nil:
			language, marks, _ := strings.Cut(strings.TrimSpace(info), " ")
			open, indent = &block{language: language, marks: strings.Fields(marks), line: number}, before
		case isFence:
			p.blocks, open = append(p.blocks, *open), nil
		case open != nil:
			open.text += strings.TrimPrefix(line, indent)
		default:
			p.prose += line
		}
	}
	if open != nil {
		t.Fatalf("%s:%d: the block never ends", name, open.line)
	}
	return p
}

// manual returns the README and the pages under docs.
func manual(t *testing.T) (pages []page) {
	walk(t, func(file string) {
		if file == "README.md" || path.Dir(file) == "docs" && path.Ext(file) == ".md" {
			pages = append(pages, readPage(t, file))
		}
	})
	if !slices.ContainsFunc(pages, func(p page) bool { return p.name == "README.md" }) {
		t.Error("there is no README.md")
	}
	return pages
}

var (
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	code        = regexp.MustCompile("`[^`\n]*`")
	heading     = regexp.MustCompile(`(?m)^#+ +(.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

// anchors returns the names that GitHub gives a page's headings.
func (p page) anchors() (anchors []string) {
	for _, match := range heading.FindAllStringSubmatch(p.prose, -1) {
		anchors = append(anchors, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""),
			" ", "-"))
	}
	return anchors
}

func TestLinksResolve(t *testing.T) {
	for _, p := range manual(t) {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(p.prose, ""), -1) {
			if strings.Contains(match[1], "://") {
				continue
			}
			file, anchor, _ := strings.Cut(match[1], "#")
			target := p.name
			if file != "" {
				target = path.Join(path.Dir(p.name), file)
			}
			if _, err := os.Stat(filepath.Join(top, target)); err != nil {
				t.Errorf("%s links to %s, which does not exist", p.name, target)
			} else if anchor != "" && path.Ext(target) == ".md" &&
				!slices.Contains(readPage(t, target).anchors(), anchor) {
				t.Errorf("%s links to %s, which has no such heading", p.name, match[1])
			}
		}
	}
}

func TestGoSnippetsAreCopiesOfCompiledCode(t *testing.T) {
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var sources []string
	walk(t, func(file string) {
		if path.Ext(file) != ".go" {
			return
		}
		text, err := os.ReadFile(filepath.Join(top, file))
		if err != nil {
			t.Fatal(err)
		}
		sources = append(sources, words(string(text)))
	})
	for _, p := range manual(t) {
		for _, b := range p.blocks {
			if b.language != "go" {
				continue
			}
			for paragraph := range strings.SplitSeq(b.text, "\n\n") {
				if snippet := words(paragraph); !slices.ContainsFunc(sources, func(source string) bool {
					return strings.Contains(source, snippet)
				}) {
					t.Errorf("%s:%d: no Go file holds\n%s", p.name, b.line, paragraph)
				}
			}
		}
	}
}

var (
	benchmarkCommand = regexp.MustCompile("`go test [^`]*-bench [^`]*`")
	benchmarkNames   = regexp.MustCompile(`-bench '?([^\s'` + "`" + `]+)`)
	packageFolder    = regexp.MustCompile(` (\./[\w/-]+)`)
	taskCommand      = regexp.MustCompile("`task ([\\w-]+)")
)

// These commands measure or check the project itself, so no test runs them.
func TestNamedBenchmarksAndTasksExist(t *testing.T) {
	defines := func(files, pattern string) bool {
		names, _ := filepath.Glob(filepath.Join(top, files))
		return slices.ContainsFunc(names, func(name string) bool {
			text, _ := os.ReadFile(name)
			return regexp.MustCompile(pattern).Match(text)
		})
	}
	for _, p := range manual(t) {
		for _, command := range benchmarkCommand.FindAllString(p.prose, -1) {
			folder := packageFolder.FindStringSubmatch(command)
			for name := range strings.SplitSeq(benchmarkNames.FindStringSubmatch(command)[1], "|") {
				if folder == nil || !defines(folder[1]+"/*_test.go", `(?m)^func Benchmark\w*`+name) {
					t.Errorf("%s: %s finds no benchmark %s", p.name, command, name)
				}
			}
		}
		for _, match := range taskCommand.FindAllStringSubmatch(p.prose, -1) {
			if !defines("Taskfile.yml", `(?m)^  `+match[1]+":") {
				t.Errorf("%s: there is no task %s", p.name, match[1])
			}
		}
	}
}
