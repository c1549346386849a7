package main

import (
	"database/sql"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/everytree/everytree/verify"
)

func openRaw(t *testing.T, path, statements string) *sql.DB {
	t.Helper()
	handle, err := sql.Open("sqlite3", path)
	if err == nil {
		t.Cleanup(func() { _ = handle.Close() })
		_, err = handle.ExecContext(t.Context(), statements)
	}
	if err != nil {
		t.Fatal(err)
	}
	return handle
}

func TestFiftyKillsChangeNothing(t *testing.T) {
	t.Setenv("EVERYTREE_CHECKPOINT_SECONDS", "0.005")
	random, seconds := rand.New(rand.NewPCG(1, 2)), regexp.MustCompile(`,[0-9]+\.[0-9]+,`)
	for _, job := range []string{"count cayley 9 --by width", "verify shor --n 8"} {
		useNewDatabase(t)
		args := append(strings.Fields(job), "--format", "csv", "--quiet")
		start := time.Now()
		_, want, _ := runInProcess(t.Context(), (*verify.Claim).Check, append(args, "--no-db")...)
		life := 50*time.Millisecond + time.Since(start)/10
		for kills, isWhole := 0, false; kills < 25 || !isWhole; {
			var got strings.Builder
			command := exec.CommandContext(t.Context(), "everytree", append(args, "--resume")...)
			command.Stdout = &got
			if err := command.Start(); err != nil {
				t.Fatal(err)
			}
			if kills < 25 {
				defer time.AfterFunc(time.Duration(random.Int64N(int64(life))), func() { _ = command.Process.Kill() }).Stop()
			}
			if isWhole = command.Wait() == nil; !isWhole && command.ProcessState.Exited() {
				t.Fatalf("%s ends with %v", job, command.ProcessState)
			} else if !isWhole {
				kills++
			}
			if _, state, messages := runInProcess(t.Context(), nil, "query", "PRAGMA integrity_check"); !strings.HasSuffix(state, "\nok\n") && !strings.Contains(messages, "nothing is stored") {
				t.Fatalf("after %d kills: %s%s", kills, state, messages)
			}
			if isWhole && seconds.ReplaceAllString(got.String(), ",") != seconds.ReplaceAllString(want, ",") {
				t.Fatalf("after %d kills, %s gives\n%s", kills, job, &got)
			} else if isWhole {
				useNewDatabase(t)
			}
		}
	}
}

func TestATimeLimitSavesAndSaysHowToGoOn(t *testing.T) {
	path := useNewDatabase(t)
	t.Setenv("EVERYTREE_CHECKPOINT_SECONDS", "0.01")
	command, _, stderr := startAndReadALine(t, "verify", "burnside-lemma", "shor", "--n", "11")
	handle := openRaw(t, path+"?_busy_timeout=30000", "")
	for units := 0; units == 0; time.Sleep(10 * time.Millisecond) {
		if err := handle.QueryRowContext(t.Context(), "SELECT total(done) FROM checkpoint WHERE NOT final").Scan(&units); err != nil {
			t.Fatal(err)
		}
	}
	_ = command.Process.Signal(syscall.SIGTERM)
	if _ = command.Wait(); command.ProcessState.ExitCode() != exitInterrupted || !strings.Contains(stderr.String(), "To continue: everytree verify burnside-lemma shor --n 11 --resume\n") {
		t.Errorf("it ends with %v, and the messages %q", command.ProcessState, stderr)
	}
}

func TestEightProcessesShareOneDatabase(t *testing.T) {
	useNewDatabase(t)
	var processes errgroup.Group
	for shard := range 8 {
		processes.Go(exec.CommandContext(t.Context(), "everytree", "verify", "tau", "--n", "6..7", "--shard", fmt.Sprint(shard, "/8")).Run)
	}
	if err := processes.Wait(); err != nil {
		t.Fatal(err)
	}
	runInProcess(t.Context(), nil, "db", "merge")
	wantStored(t, "SELECT n, status, objects FROM results ORDER BY n", "6,holds,1296\n7,holds,16807\n")
}

func TestAnUnusableDatabaseLosesNeitherTheResultNorItsContents(t *testing.T) {
	t.Setenv("EVERYTREE_LOCK_SECONDS", "0")
	for want, spoil := range map[string]func(path string) (shell string){
		"database is locked": func(path string) string { openRaw(t, path, "BEGIN EXCLUSIVE"); return "" },
		"disk may be full":   func(string) string { return "ulimit -f 1;" },
		"damaged or cut short": func(path string) string {
			_ = os.Truncate(path, 5000)
			return ""
		},
		"cannot be written": func(path string) string {
			_ = os.Chmod(filepath.Dir(path), 0o555)
			t.Cleanup(func() { _ = os.Chmod(filepath.Dir(path), 0o755) })
			if os.Geteuid() == 0 { // Without this right, root heeds permissions too.
				return "setpriv --bounding-set=-dac_override"
			}
			return ""
		},
	} {
		path := useNewDatabase(t)
		runInProcess(t.Context(), nil, "count", "polya", "5")
		shell := spoil(path)
		// Another process reads the file, since closing it here would release the lock.
		before, _ := exec.CommandContext(t.Context(), "cat", path).Output()
		command := exec.CommandContext(t.Context(), "sh", "-c", shell+" everytree count cayley 5 --by height --format csv")
		output, _ := command.CombinedOutput()
		if command.ProcessState.ExitCode() != exitError || !strings.Contains(string(output), want) || !strings.Contains(string(output), "5,3,60\n") {
			t.Errorf("%s: it ends with %v, after\n%s", want, command.ProcessState, output)
		}
		if readPage(t, path) != string(before) {
			t.Errorf("%s: the file has changed", want)
		}
	}
}

func TestATamperedTableIsNotReusedAndDiffersLoudly(t *testing.T) {
	path := useNewDatabase(t)
	args := []string{"count", "cayley", "4", "--by", "height", "--format", "csv"}
	_, want, _ := runInProcess(t.Context(), nil, args...)
	for _, test := range []struct {
		flag, message string
		code          int
	}{{"--recompute", "DIFFERS", exitRefuted}, {"--workers=1", "not reused", exitDone}} {
		openRaw(t, path, "UPDATE count_row SET count = '10' WHERE count = '9'")
		if code, got, stderr := runInProcess(t.Context(), nil, append(args, test.flag)...); code != test.code || got != want || !strings.Contains(stderr, test.message) {
			t.Errorf("with %s: exit code %d, %s%s", test.flag, code, got, stderr)
		}
	}
}

func TestCopiesOfAShardThatDisagreeAreRefused(t *testing.T) {
	paths := []string{useNewDatabase(t), useNewDatabase(t), useNewDatabase(t)}[:2]
	for _, path := range paths {
		runInProcess(t.Context(), nil, "count", "cayley", "6", "--shard", "0/2", "--db", path)
	}
	openRaw(t, paths[1], `UPDATE checkpoint SET state = replace(state, '"Count":', '"Count":1')`)
	if code, _, stderr := runInProcess(t.Context(), nil, "db", "merge", paths[0], paths[1]); code != exitError || !strings.Contains(stderr, "disagrees") {
		t.Errorf("exit code %d, %s", code, stderr)
	}
}
