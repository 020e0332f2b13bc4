package memory

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

const (
	algorithms  = "github.com/penstock-flow/penstock/algorithms"
	thisPackage = algorithms + "/internal/support/memory"
)

// listed is what "go list" says of a package.
type listed struct {
	ImportPath, Dir, Export string
	GoFiles, Imports        []string
}

// listPackages returns all packages that may import this one, and their dependencies.
func listPackages(t *testing.T) map[string]listed {
	list := exec.Command("go", "list", "-deps", "-export", "-json", algorithms+"/...")
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string]listed{}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			t.Fatal(err)
		}
		packages[p.ImportPath] = p
	}
	return packages
}

// isPointerFree reports whether no value of a type, or of any type that a constraint allows, holds a pointer.
func isPointerFree(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Info()&(types.IsBoolean|types.IsNumeric) != 0
	case *types.Array:
		return isPointerFree(t.Elem())
	case *types.Struct:
		return !slices.ContainsFunc(slices.Collect(t.Fields()),
			func(f *types.Var) bool { return !isPointerFree(f.Type()) })
	case *types.Union:
		return !slices.ContainsFunc(slices.Collect(t.Terms()),
			func(m *types.Term) bool { return !isPointerFree(m.Type()) })
	case *types.Interface: // only a constraint can embed types that are no interfaces
		return slices.ContainsFunc(slices.Collect(t.EmbeddedTypes()), isPointerFree)
	}
	return false
}

func TestNoUseOfMakeHoldsPointers(t *testing.T) {
	packages, files, uses := listPackages(t), token.NewFileSet(), 0
	config := types.Config{Importer: importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(packages[path].Export)
	})}
	for _, p := range packages {
		if !slices.Contains(p.Imports, thisPackage) {
			continue
		}
		var parsed []*ast.File
		for _, name := range p.GoFiles {
			file, err := parser.ParseFile(files, filepath.Join(p.Dir, name), nil, 0)
			if err != nil {
				t.Fatal(err)
			}
			parsed = append(parsed, file)
		}
		info := &types.Info{Instances: map[*ast.Ident]types.Instance{}, Uses: map[*ast.Ident]types.Object{}}
		if _, err := config.Check(p.ImportPath, files, parsed, info); err != nil {
			t.Fatal(err)
		}
		for name, instance := range info.Instances {
			if name.Name != "Make" || info.Uses[name].Pkg().Path() != thisPackage {
				continue
			}
			uses++
			if element := instance.TypeArgs.At(0); !isPointerFree(element) {
				t.Errorf("%s: Make is given %s, which can hold pointers", files.Position(name.Pos()), element)
			}
		}
	}
	if uses == 0 {
		t.Error("no use of Make was found")
	}
}

func TestALargeArrayStartsOnAHugePage(t *testing.T) {
	array := Make[byte](hugePage + 1)
	if len(array) != hugePage+1 || bytesToHugePage(&array[0]) != 0 {
		t.Errorf("got %d bytes at %p", len(array), &array[0])
	}
}
