package db

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"iter"

	"github.com/everytree/everytree/counts/oeis"
)

// ImportOEIS stores records in one transaction, and returns how many. Each replaces
// only those parts of its entry that it has.
func (d *DB) ImportOEIS(ctx context.Context, records iter.Seq2[oeis.Record, error]) (count int, err error) {
	var readErr error
	err = d.transact(ctx, func(tx *sql.Tx) error {
		//nolint:sqlclosecheck // It misses the defer below, beside a loop over a function.
		insert, err := tx.PrepareContext(ctx, `
			INSERT INTO oeis (id, name, stripped, bfile, indices) VALUES (?, nullif(?, ''), nullif(?, ''), nullif(?, ''), nullif(?, ''))
			ON CONFLICT DO UPDATE SET name = coalesce(excluded.name, name), stripped = coalesce(excluded.stripped, stripped),
				bfile = coalesce(excluded.bfile, bfile), indices = coalesce(excluded.indices, indices)`)
		if err != nil {
			return err
		}
		defer insert.Close()
		for r, err := range records {
			if readErr = cmp.Or(err, ctx.Err()); readErr != nil {
				return readErr
			}
			stripped, bfile := r.Terms, ""
			if r.Indices != "" {
				stripped, bfile = "", r.Terms
			}
			// With ctx, the driver would start a goroutine for each row.
			if _, err := insert.ExecContext(context.WithoutCancel(ctx), r.ID, r.Name, stripped, bfile, r.Indices); err != nil {
				return err
			}
			count++
		}
		return nil
	})
	return count, cmp.Or(readErr, err)
}

// OEIS is the entries that were imported into the database at a path. There may be none.
type OEIS string

var _ oeis.Library = OEIS("")

// Records implements [oeis.Library].
func (path OEIS) Records(ctx context.Context, id, term string, use func(oeis.Record)) error {
	query, argument := `id = ?`, id
	if id == "" {
		query, argument = `instr(coalesce(bfile, stripped), ?)`, ","+term+","
	}
	var r oeis.Record
	err := withCurrentSchema(ctx, string(path), func(q querier) error {
		return eachRow(ctx, q, `SELECT id, coalesce(name, ''), coalesce(bfile, stripped, ''), coalesce(indices, '') FROM oeis WHERE `+query,
			[]any{argument}, []any{&r.ID, &r.Name, &r.Terms, &r.Indices}, func() error {
				use(r)
				return nil
			})
	})
	if errors.Is(err, errEmpty) {
		return nil
	}
	return err
}
