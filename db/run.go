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

// SaveResult stores a result, with the tables that it confirmed. A conjecture comes with its definition.
func (r *Run) SaveResult(ctx context.Context, result verify.Result, definition string) error {
	return r.db.transact(ctx, func(tx *sql.Tx) error { return r.insertResult(ctx, tx, result, definition, nil) })
}

// SaveShardResult is [Run.SaveResult] for one shard of a job. It never replaces a verdict on the whole.
func (r *Run) SaveShardResult(ctx context.Context, result verify.Result, definition string, job Job, shards int) error {
	return r.db.transact(ctx, func(tx *sql.Tx) error {
		id, err := jobID(ctx, tx, job, shards)
		if err != nil {
			return err
		}
		var concluded bool
		err = tx.QueryRowContext(ctx, `SELECT count(*) FROM result WHERE job = ? AND status <> ?`, id, verify.Partial).Scan(&concluded)
		if err != nil || concluded {
			return err
		}
		return r.insertResult(ctx, tx, result, definition, id)
	})
}

func (r *Run) insertResult(ctx context.Context, tx *sql.Tx, result verify.Result, definition string, job any) error {
	if result.Parameters == nil {
		result.Parameters = map[string]int{}
	}
	parameters, parametersErr := json.Marshal(result.Parameters)
	notes, notesErr := json.Marshal(append([]string{}, result.Notes...))
	err := errors.Join(parametersErr, notesErr)
	if err == nil && job != nil {
		_, err = tx.ExecContext(ctx, `DELETE FROM result WHERE job = ?`, job)
	}
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `
		INSERT INTO result (run, claim, parameters, n, status, objects, counterexample, reason, notes, seconds, finished, definition, job)
		VALUES (?, ?, ?, ?, ?, ?, nullif(?, ''), nullif(?, ''), ?, ?, ?, nullif(?, ''), ?)`,
		r.id, result.Claim, string(parameters), result.N, result.Status, result.Objects.String(),
		result.Counterexample, result.Reason, string(notes), result.Elapsed.Seconds(), now(), definition, job)
	if err != nil {
		return err
	}
	return r.insertTables(ctx, tx, result.Tables)
}

// SaveCertificate records the SHA-256 of a certificate's file.
func (r *Run) SaveCertificate(ctx context.Context, claim string, n int, file, sha256 string, bytes int64) error {
	_, err := r.db.sql.ExecContext(ctx, `INSERT INTO certificate (run, claim, n, sha256, bytes, file) VALUES (?, ?, ?, ?, ?, ?)`,
		r.id, claim, n, sha256, bytes, file)
	return describe(r.db.path, err)
}

// SaveTables stores tables of counts.
func (r *Run) SaveTables(ctx context.Context, tables ...enumerate.Table) error {
	return r.db.transact(ctx, func(tx *sql.Tx) error { return r.insertTables(ctx, tx, tables) })
}

func now() string { return time.Now().UTC().Format(time.RFC3339) }
