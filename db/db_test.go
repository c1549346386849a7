package db

import (
	"bytes"
	"database/sql"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/verify"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func newRun(t *testing.T, path string) *Run {
	t.Helper()
	database := must(Open(t.Context(), path))
	t.Cleanup(func() { check(database.Close()) })
	return must(database.StartRun(t.Context(), "everytree verify", "1.2.3", 2))
}

func wantRows(t *testing.T, path, statement, want string) {
	t.Helper()
	_, rows, err := Query(t.Context(), path, statement)
	if got := fmt.Sprint(rows); err != nil || got != want {
		t.Errorf("%s:\n got %s, %v\nwant %s", statement, got, err, want)
	}
}

func number(text string) *big.Int {
	value, _ := new(big.Int).SetString(text, 10)
	return value
}

// table takes each row as its values and then its count.
func table(c enumerate.Case, by string, rows ...string) enumerate.Table {
	result := enumerate.Table{Family: "invariant", Case: c, By: strings.Fields(by), Method: enumerate.Formula}
	for _, row := range rows {
		var numbers []*big.Int
		for word := range strings.FieldsSeq(row) {
			numbers = append(numbers, number(word))
		}
		result.Rows = append(result.Rows, enumerate.Row{Values: numbers[:len(numbers)-1], Count: numbers[len(numbers)-1]})
	}
	return result
}

const huge = "123456789012345678901234567891"

func TestResultsAreStoredWholeAndAsText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a b?mode=memory#c%20'.db")
	run := newRun(t, path)
	check(run.SaveResult(t.Context(), verify.Result{Claim: "tau", N: 3, Status: verify.Holds, Objects: number(huge)}, ""))
	check(run.SaveResult(t.Context(), verify.Result{
		Claim: "tau", N: 4, Status: verify.Refuted, Objects: number("7"), Parameters: map[string]int{"filter_to": 8},
		Counterexample: "'); DROP TABLE run; --", Reason: "why", Notes: []string{"a", "b"}, Elapsed: 1500 * time.Millisecond,
	}, ""))
	wantRows(t, path, "SELECT run, command, version, workers, finished, outcome FROM runs", "[[1 everytree verify 1.2.3 2 <nil> <nil>]]")
	check(run.Finish(t.Context(), Refuted))

	wantRows(t, path, "SELECT outcome, finished >= started FROM runs", "[[refuted 1]]")
	wantRows(t, path, "SELECT claim, n, status, objects, parameters, counterexample, reason, notes, seconds, version, run FROM results",
		`[[tau 3 holds `+huge+` {} <nil> <nil> [] 0 1.2.3 1] [tau 4 refuted 7 {"filter_to":8} '); DROP TABLE run; -- why ["a","b"] 1.5 1.2.3 1]]`)
	if files := must(os.ReadDir(filepath.Dir(path))); len(files) != 1 || files[0].Name() != filepath.Base(path) {
		t.Errorf("the folder holds %v", files)
	}
}

func TestCountsShowsTheLatestOfEachTable(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	plain := enumerate.Case{N: 3}
	first, second := table(plain, "aut height", "2 10 5", huge+" 1 "+huge), table(plain, "aut height", "2 10 6")
	const statement = "SELECT value, tuple ->> 1, count, run FROM counts WHERE statistics = 'aut,height'"

	check(newRun(t, path).SaveTables(t.Context(), first, first))
	wantRows(t, path, statement, "[[2 10 5 1] ["+huge+" 1 "+huge+" 1]]")
	check(newRun(t, path).SaveTables(t.Context(), second))
	wantRows(t, path, statement, "[[2 10 6 2]]")
	check(newRun(t, path).SaveTables(t.Context(), first))
	wantRows(t, path, statement, "[[2 10 5 3] ["+huge+" 1 "+huge+" 3]]")
	wantRows(t, path, "SELECT count(*) FROM count_row", "[[3]]")
}

func TestTwoPermutationsOfOneTypeAreTwoTables(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	check(newRun(t, path).SaveTables(t.Context(),
		table(enumerate.Case{N: 4, Sigma: tree.Permutation{0, 1, 2, 4, 3}}, "", "2"),
		table(enumerate.Case{N: 4, Sigma: tree.Permutation{0, 1, 3, 2, 4}}, "", "2")))
	wantRows(t, path, "SELECT parameters ->> 'cycle_type', parameters ->> 'sigma', statistics, value, tuple, count FROM counts ORDER BY 2",
		"[[1^2 2 <nil>  <nil> [] 2] [1^2 2 (2 3)  <nil> [] 2]]")
}

func TestManyWritersShareANewDatabase(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	var writers errgroup.Group
	for n := range 8 {
		writers.Go(func() error {
			return newRun(t, path).SaveTables(t.Context(), table(enumerate.Case{N: n}, "", "1"))
		})
	}
	check(writers.Wait())
	wantRows(t, path, "SELECT count(DISTINCT run), sum(count) FROM counts", "[[8 8]]")
}

func copyFixture(t *testing.T, version int) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.db")
	check(os.WriteFile(path, must(os.ReadFile(fmt.Sprintf("../testdata/db/schema-%d.db", version))), 0o600))
	return path
}

func TestEverySchemaVersionOpensWhole(t *testing.T) {
	for version := 1; version <= len(migrations); version++ {
		path := copyFixture(t, version)
		verifyContents := func() {
			wantRows(t, path, "SELECT claim, n, status, objects FROM results WHERE run <= 3",
				"[[tau 3 holds 3] [tau 4 holds 16] [invariant-count 3 holds 4] [invariant-count 4 holds 21]]")
			wantRows(t, path, "SELECT count FROM counts WHERE n = 30 AND value = 0", "[[8841761993739701954543616000000]]")
			wantRows(t, path, "SELECT tuple, count FROM counts WHERE parameters ->> 'sigma' = '(2 4)(3 5)'", "[[[1,4] 1] [[2,2] 4]]")
			wantRows(t, path, "SELECT count(*), (SELECT count(*) FROM counts) FROM runs WHERE outcome = 'done' AND run <= 3", "[[3 36]]")
			if version >= 2 {
				wantRows(t, path, "SELECT claim, status, counterexample, definition ->> 'forall' FROM results WHERE run > 3",
					"[[cayley: twists < 2 refuted 0 4 1 3 twists < 2]]")
				wantRows(t, path, "SELECT name, n, shards, shard, final, state ->> '$[0].Count' FROM job JOIN checkpoint ON job = job.id", "[[cayley 7 2 0 1 196]]")
				wantRows(t, path, "SELECT claim, n, substr(sha256, 1, 8), bytes FROM certificates", "[[tau 4 a67973bc 485]]")
				wantRows(t, path, "SELECT id, indices FROM oeis", "[[A000108 0..8]]")
			}
		}
		verifyContents()
		newRun(t, path)
		verifyContents()
	}
}

func folderContents(folder string) (contents []byte) {
	for _, file := range must(os.ReadDir(folder)) {
		contents = append(append(contents, file.Name()...), must(os.ReadFile(filepath.Join(folder, file.Name())))...)
	}
	return contents
}

func execute(t *testing.T, path, statements string) *sql.DB {
	t.Helper()
	handle := must(connect(path, "mode=rwc"))
	must(handle.ExecContext(t.Context(), statements))
	return handle
}

func TestOtherFilesAreRefusedUntouched(t *testing.T) {
	write := func(contents []byte) func(string) {
		return func(path string) { check(os.WriteFile(path, contents, 0o600)) }
	}
	run := func(statements string) func(string) {
		return func(path string) { check(execute(t, path, statements).Close()) }
	}
	ours := must(os.ReadFile(copyFixture(t, 1)))
	for name, test := range map[string]struct {
		create func(path string)
		want   string
	}{
		"text":       {write([]byte(strings.Repeat("my thesis\n", 100))), "not a database"},
		"one byte":   {write([]byte("x")), "not an everytree database"},
		"truncated":  {write(ours[:len(ours)/2]), "malformed"},
		"foreign":    {run("CREATE TABLE results (x)"), "not an everytree database"},
		"versioned":  {run("PRAGMA user_version = 1"), "not an everytree database"},
		"another id": {run("PRAGMA application_id = 7; PRAGMA user_version = 1"), "not an everytree database"},
		"newer":      {func(path string) { write(ours)(path); run("PRAGMA user_version = 99")(path) }, "newer everytree"},
		"foreign, with everything in its log": {func(path string) {
			live := filepath.Join(t.TempDir(), "live.db")
			handle := execute(t, live, "PRAGMA journal_mode = WAL; CREATE TABLE notes (x)")
			for _, suffix := range []string{"", "-wal"} {
				write(must(os.ReadFile(live + suffix)))(path + suffix)
			}
			check(handle.Close())
		}, "not an everytree database"},
	} {
		path := filepath.Join(t.TempDir(), "test.db")
		test.create(path)
		before := folderContents(filepath.Dir(path))
		_, openErr := Open(t.Context(), path)
		_, _, queryErr := Query(t.Context(), path, "SELECT 1")
		for _, err := range []error{openErr, queryErr} {
			if err == nil || !strings.Contains(err.Error(), test.want) || !strings.Contains(err.Error(), path) {
				t.Errorf("%s: got %v, want an error with %q and the path", name, err, test.want)
			}
		}
		if !bytes.Equal(folderContents(filepath.Dir(path)), before) {
			t.Errorf("%s: the folder changed", name)
		}
	}
}

func TestQueryOnlyReads(t *testing.T) {
	path := copyFixture(t, 1)
	folder := filepath.Dir(path)
	before := folderContents(folder)
	for statement, want := range map[string]string{
		"DELETE FROM result": "read-only",
		"WITH x AS (SELECT 1) UPDATE run SET outcome = NULL": "read-only",
		"DROP VIEW results":                       "read-only",
		"CREATE TEMP TABLE x (y)":                 "read-only",
		"PRAGMA query_only = off":                 "read-only",
		"PRAGMA user_version = 5":                 "readonly",
		"ATTACH '" + folder + "/new.db' AS other": "read-only",
		"VACUUM INTO '" + folder + "/new.db'":     "read-only",
		"SELECT 1; DELETE FROM result":            "one SQL statement",
		"SELECT 1; SELECT 2":                      "one SQL statement",
		" ; -- nothing":                           "empty",
		"SELECT * FROM nowhere":                   "no such table: nowhere",
		"SELECT 'open":                            "unrecognized token",
	} {
		if _, rows, err := Query(t.Context(), path, statement); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v; want an error with %q", statement, rows, err, want)
		}
	}
	wantRows(t, path, "-- it's a comment;\nSELECT 'a;''b', 1 AS [;] /* ; */ ;; -- the end", "[[a;'b 1]]")
	wantRows(t, path, "WITH RECURSIVE k(i) AS (SELECT 1 UNION SELECT i+1 FROM k WHERE i < 3) SELECT sum(i) FROM k", "[[6]]")
	wantRows(t, path, "SELECT name FROM pragma_table_info('results') LIMIT 4", "[[claim] [n] [status] [objects]]")
	wantRows(t, path, "SELECT count(*) FROM results, json_each(notes)", "[[2]]")
	wantRows(t, path, "PRAGMA integrity_check", "[[ok]]")
	if _, _, err := Query(t.Context(), filepath.Join(folder, "absent.db"), "SELECT 1"); err == nil || !strings.Contains(err.Error(), "nothing is stored") {
		t.Errorf("an absent database gives %v", err)
	}
	if !bytes.Equal(folderContents(folder), before) {
		t.Error("the folder changed")
	}
}
