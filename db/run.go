package db

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"time"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/verify"
)

// Outcome says how a run ended. A run that was killed has none.
type Outcome string

// The outcomes.
const (
	Done        Outcome = "done"
	Refuted     Outcome = "refuted"
	Failed      Outcome = "failed"
	Interrupted Outcome = "interrupted"
)

// Run is the record of one invocation. Each of its methods is one transaction.
type Run struct {
	db *DB
	id int64
}

// StartRun records that a command has started.
func (d *DB) StartRun(ctx context.Context, command, version string, workers int) (*Run, error) {
	run := &Run{db: d}
	err := d.transact(ctx, func(tx *sql.Tx) error {
		return tx.QueryRowContext(ctx, `INSERT INTO run (command, version, workers, started) VALUES (?, ?, ?, ?) RETURNING id`,
			command, version, workers, now()).Scan(&run.id)
	})
	if err != nil {
		return nil, err
	}
	return run, nil
}

// Finish records how the run ended.
func (r *Run) Finish(ctx context.Context, outcome Outcome) error {
	_, err := r.db.sql.ExecContext(ctx, `UPDATE run SET finished = ?, outcome = ? WHERE id = ?`, now(), outcome, r.id)
	return describe(r.db.path, err)
}

// SaveResult stores a result, with the tables that it confirmed.
func (r *Run) SaveResult(ctx context.Context, result verify.Result) error {
	if result.Parameters == nil {
		result.Parameters = map[string]int{}
	}
	parameters, parametersErr := json.Marshal(result.Parameters)
	notes, notesErr := json.Marshal(append([]string{}, result.Notes...))
	if err := errors.Join(parametersErr, notesErr); err != nil {
		return err
	}
	return r.db.transact(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			INSERT INTO result (run, claim, parameters, n, status, objects, counterexample, reason, notes, seconds, finished)
			VALUES (?, ?, ?, ?, ?, ?, nullif(?, ''), nullif(?, ''), ?, ?, ?)`,
			r.id, result.Claim, string(parameters), result.N, result.Status, result.Objects.String(),
			result.Counterexample, result.Reason, string(notes), result.Elapsed.Seconds(), now())
		if err != nil {
			return err
		}
		return r.insertTables(ctx, tx, result.Tables)
	})
}

// SaveTables stores tables of counts.
func (r *Run) SaveTables(ctx context.Context, tables ...enumerate.Table) error {
	return r.db.transact(ctx, func(tx *sql.Tx) error { return r.insertTables(ctx, tx, tables) })
}

func now() string { return time.Now().UTC().Format(time.RFC3339) }
