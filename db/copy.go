package db

import (
	"context"
	"database/sql"
	"fmt"
)

// copyRuns copies the runs with all that they finished. A row that is there already is found, not added.
func copyRuns(ctx context.Context, source querier, tx *sql.Tx) error {
	runs := map[int64]int64{}
	var (
		id                int64
		finished, outcome any
	)
	values, targets := scanned(4)
	err := eachRow(ctx, source, `SELECT command, version, workers, started, id, finished, outcome FROM run ORDER BY id`,
		nil, append(targets, &id, &finished, &outcome), func() (err error) {
			if runs[id], err = findOrInsert(ctx, tx, "run", "command, version, workers, started", values...); err == nil && outcome != nil {
				_, err = tx.ExecContext(ctx, `UPDATE run SET finished = ?, outcome = ? WHERE id = ? AND outcome IS NULL`, finished, outcome, runs[id])
			}
			return err
		})
	copyRows := func(table, columns string, count int, condition string) error {
		values, targets := scanned(count)
		return eachRow(ctx, source, "SELECT "+columns+", run FROM "+table+" WHERE "+condition+" ORDER BY id", nil, append(targets, &id), func() error {
			_, err := findOrInsert(ctx, tx, table, columns+", run", append(values, runs[id])...)
			return err
		})
	}
	if err == nil {
		err = copyRows("result", "claim, parameters, n, status, objects, counterexample, reason, notes, seconds, finished, definition", 11, "job IS NULL")
	}
	if err == nil {
		err = copyRows("certificate", "claim, n, sha256, bytes, file", 5, "true")
	}
	if err != nil {
		return err
	}
	return copyTables(ctx, source, tx, runs)
}

func scanned(count int) (values, targets []any) {
	values = make([]any, count)
	for i := range values {
		targets = append(targets, &values[i])
	}
	return values, targets
}

func copyTables(ctx context.Context, source querier, tx *sql.Tx, runs map[int64]int64) error {
	var (
		key            tableKey
		table, run     int64
		digest, method string
	)
	return eachRow(ctx, source, `SELECT t.id, family, n, parameters, statistics, digest, run, method
		FROM count_table AS t JOIN count_source AS s ON s.count_table = t.id ORDER BY s.id`,
		nil, []any{&table, &key.family, &key.n, &key.parameters, &key.statistics, &digest, &run, &method}, func() error {
			rows, err := loadRows(ctx, source, table)
			if err != nil {
				return err
			}
			var disagrees bool
			err = tx.QueryRowContext(ctx, `SELECT coalesce(min(digest <> ?), 0) FROM count_table WHERE (family, n, parameters, statistics) = (?, ?, ?, ?)`,
				digest, key.family, key.n, key.parameters, key.statistics).Scan(&disagrees)
			if err == nil && (disagrees || rows.digest() != digest) {
				err = fmt.Errorf("its table of %s at n = %d by %q is damaged, or disagrees with another copy", key.family, key.n, key.statistics)
			}
			if err != nil {
				return err
			}
			id, err := insertTable(ctx, tx, key, rows)
			if err == nil {
				_, err = findOrInsert(ctx, tx, "count_source", "count_table, run, method", id, runs[run], method)
			}
			return err
		})
}
