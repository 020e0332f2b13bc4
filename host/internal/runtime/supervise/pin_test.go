package supervise

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAPinHoldsTheScriptOrElseTheProgram(t *testing.T) {
	dir := t.TempDir()
	names := []string{"python3", "run.sh", "mine.py", "other.py", "Mine.JAR", "rules.json", "prog", "python3.11"}
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for command, pinned := range map[string]string{
		"python3": "python3", "python3 rules.json": "python3", "python3 --hook=mine.py": "python3",
		"run.sh mine.py":           "run.sh",
		"python3 mine.py other.py": "mine.py", "python3 -X utf8 ./mine.py": "mine.py",
		"python3 -jar Mine.JAR": "Mine.JAR",
		"python3 gone.py":       "", "prog --rules mine.py": "prog", "python3.11 mine.py": "mine.py",
	} {
		words := strings.Fields(command)
		for _, name := range names {
			d := Declaration{Dir: dir, SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(name)))}
			if err := d.checkPin(filepath.Join(dir, words[0]), words[1:]); (err == nil) != (name == pinned) {
				t.Errorf("%s, with the sum of %s: %v", command, name, err)
			}
		}
	}
}
