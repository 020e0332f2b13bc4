//go:build unix

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// saving writes p.yaml and rows.csv, for a run or a batch that writes out/x.json.
func (d *desk) saving() {
	d.write("p.yaml", reading+"- use: min-cost-flow\n"+writing+"params: {name: x}\n")
	d.write("rows.csv", "name\nx\n")
}

// withSmallFiles stands in for a full disk: no file can grow past a kilobyte or two.
func (d *desk) withSmallFiles(line string) result {
	d.Helper()
	s := d.command(strings.Fields(line)...)
	s.Path, s.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f 2 && exec "$@"`, "sh"}, s.Args...)
	return s.result(s.Run())
}

// unprivileged runs a command as a user to whom the modes of files apply.
func (d *desk) unprivileged(line string) result {
	d.Helper()
	s := d.command(strings.Fields(line)...)
	if os.Getuid() == 0 {
		const nobody = 65534
		s.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
		d.must(errors.Join(os.Chmod(filepath.Dir(binary), 0o755),
			os.Chmod(filepath.Dir(d.dir), 0o755), os.Chmod(d.tmp, 0o777)))
	}
	if err := s.Start(); errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) {
		d.Skip("cannot run as another user:", err)
	} else {
		d.must(err)
	}
	return s.result(s.Wait())
}

func TestAFullDeviceAsAnOutput(t *testing.T) {
	d := newDesk(t)
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	d.saving()
	d.run(solving+"-o /dev/full --output-format csv").exits(1, `cannot write "/dev/full": no space`)
	for _, line := range []string{"run p.yaml", each} {
		s := d.command(strings.Fields(line)...)
		s.Stdout = full
		s.result(s.Run()).exits(1, "cannot print the result", "no space")
	}
	d.must(full.Close())
}

func TestAFullTemporaryFolderLeavesTheOldOutput(t *testing.T) {
	d := newDesk(t)
	d.saving()
	d.write("out/x.json", "old")
	d.write("roads.csv", roads+strings.Repeat("shop,mill,1,1\n", 200))
	d.withSmallFiles(solving+"-o out/x.json").exits(1, "temporary folder", "file too large")
	d.withSmallFiles(each).exits(1, "1 error").prints("file too large")
	for _, line := range []string{"solve -", "run p.yaml --each -"} {
		d.stdin = strings.NewReader(d.read("roads.csv"))
		d.withSmallFiles(line).exits(1, "cannot write in the temporary folder", d.tmp, "file too large; set TMPDIR")
	}
	if d.read("out/x.json") != "old" || d.names(d.path("out")) != "x.json" {
		t.Errorf("the outputs are now %s", d.names(d.path("out")))
	}
}

func TestAFullJournalEndsTheBatchAndKeepsItsRows(t *testing.T) {
	d := newDesk(t)
	d.write("p.yaml", reading+narrowing+"params: {cap: 8}\n")
	table := "cap\n"
	for row := range 24 {
		table += fmt.Sprintln(8 + row)
	}
	d.write("rows.csv", table)
	d.withSmallFiles(each+"--resume journal").exits(1, `cannot add to the journal "journal": file too large`)
	whole := strings.Count(d.read("journal"), "}") - 1
	d.run(each+"--resume journal").exits(0, fmt.Sprintf(" %d of them finished earlier: 24 optimal", whole))
}

func TestAMissingTemporaryFolder(t *testing.T) {
	d := newDesk(t)
	d.saving()
	d.env = []string{"TMPDIR=" + d.path("gone")}
	for _, line := range []string{solving, "run p.yaml", each} {
		if r := d.run(line).exits(1, "temporary folder",
			`gone": no such file or directory; set TMPDIR`); r.stdout != "" {
			t.Errorf("%s printed %q", line, r.stdout)
		}
	}
}

func TestUnwritablePlaces(t *testing.T) {
	d := newDesk(t)
	d.saving()
	d.write("out/open.csv", "old")
	d.must(errors.Join(os.Chmod(d.path("out/open.csv"), 0o666), os.Chmod(d.path("out"), 0o555)))
	defer func() { d.must(os.Chmod(d.path("out"), 0o755)) }()
	d.unprivileged(solving+"-o out/open.csv").exits(2, "its folder refuses: permission denied")
	d.unprivileged("run p.yaml").exits(2, `cannot write "out/x.json": permission denied`)
	d.write("rows.csv", "name\ny\n")
	d.unprivileged(each).exits(1, "1 error").prints("permission denied")
	d.unprivileged(each+"--resume out/journal").exits(2, "cannot open the journal: permission denied")
	d.env = []string{"TMPDIR=" + d.path("out")}
	d.unprivileged(solving).exits(1, "temporary folder", "permission denied; set TMPDIR")
}

func TestAFolderInPlaceOfAFile(t *testing.T) {
	d := newDesk(t)
	d.saving()
	d.must(os.Mkdir(d.path("dir.csv"), 0o777))
	folder, err := os.Open(d.path("dir.csv"))
	d.must(err)
	d.stdin = folder
	for line, says := range map[string]string{
		"solve dir.csv": "is a folder", "solve roads.csv --nodes dir.csv": "is a folder",
		solving + "-o dir.csv": "is a folder",
		"run dir.csv":          "cannot read the pipeline", "run dir.csv --each rows.csv": "cannot read the pipeline",
		"run p.yaml --each dir.csv": "is a folder",
		each + "--resume dir.csv":   "must be a plain file", each + "--resume new/": "must be a plain file",
		"solve -": "standard input: is a directory", "run p.yaml --each -": "standard input: is a directory",
	} {
		d.run(line).exits(2, says)
	}
	d.must(folder.Close())
	if d.names(d.dir) != "depots.csv dir.csv p.yaml roads.csv rows.csv" {
		t.Errorf("the folder holds %s", d.names(d.dir))
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	d := newDesk(t)
	d.saving()
	reader, writer, err := os.Pipe()
	d.must(err)
	d.must(reader.Close())
	for _, args := range []string{solving + "-o -", solving + "--json", each, "schema"} {
		s := d.command(strings.Fields(args)...)
		s.Stdout = writer
		if r := s.result(s.Run()).exits(1); r.stderr != "" {
			t.Errorf("%s said %q", args, r.stderr)
		}
	}
	// Nobody listening to the remarks is no reason to withhold the result.
	s := d.command(strings.Fields(each)...)
	s.Stderr = writer
	s.result(s.Run()).exits(0).prints("x,optimal,,27,")
	d.must(writer.Close())
}

func TestNamedPipesAsInputAndOutput(t *testing.T) {
	d := newDesk(t)
	d.must(errors.Join(syscall.Mkfifo(d.path("in.csv"), 0o666), syscall.Mkfifo(d.path("out.csv"), 0o666)))
	plan := make(chan string, 1)
	go func() {
		_ = os.WriteFile(d.path("in.csv"), []byte(roads), 0o666) // the command tells of a failure
		text, _ := os.ReadFile(d.path("out.csv"))
		plan <- string(text)
	}()
	d.run("solve in.csv --nodes depots.csv -o out.csv").exits(0)
	info, err := os.Stat(d.path("out.csv"))
	d.must(err)
	if info.Mode().Type() != fs.ModeNamedPipe || !strings.Contains(<-plan, "mill,hub,8,1,7") {
		t.Errorf("the plan did not pass through the pipe, which is now %v", info.Mode())
	}
}
