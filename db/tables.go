package db

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/everytree/everytree/enumerate"
)

func (r *Run) insertTables(ctx context.Context, tx *sql.Tx, tables []enumerate.Table) error {
	for _, table := range tables {
		id, err := findOrInsertTable(ctx, tx, table)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `INSERT INTO count_source (count_table, run, method) VALUES (?, ?, ?)`, id, r.id, table.Method)
		if err != nil {
			return err
		}
	}
	return nil
}

func findOrInsertTable(ctx context.Context, tx *sql.Tx, table enumerate.Table) (id int64, err error) {
	parameters, err := caseParameters(table.Case)
	if err != nil {
		return 0, err
	}
	tuples, counts := make([]string, len(table.Rows)), make([]string, len(table.Rows))
	digest := sha256.New()
	for i, row := range table.Rows {
		tuples[i], counts[i] = tupleJSON(row.Values), row.Count.String()
		digest.Write([]byte(tuples[i] + " " + counts[i] + "\n"))
	}
	key := []any{table.Family, table.Case.N, parameters, strings.Join(table.By, ","), hex.EncodeToString(digest.Sum(nil))}
	err = tx.QueryRowContext(ctx,
		`SELECT id FROM count_table WHERE (family, n, parameters, statistics, digest) = (?, ?, ?, ?, ?)`, key...).Scan(&id)
	if !errors.Is(err, sql.ErrNoRows) {
		return id, err
	}
	err = tx.QueryRowContext(ctx,
		`INSERT INTO count_table (family, n, parameters, statistics, digest) VALUES (?, ?, ?, ?, ?) RETURNING id`, key...).Scan(&id)
	for i := 0; err == nil && i < len(tuples); i++ {
		_, err = tx.ExecContext(ctx,
			`INSERT INTO count_row (count_table, position, tuple, count) VALUES (?, ?, ?, ?)`, id, i, tuples[i], counts[i])
	}
	return id, err
}

// caseParameters names σ only if its cycle type does not imply it. Twists and
// inversions depend on the labels, so two σ of one type are two tables.
func caseParameters(c enumerate.Case) (string, error) {
	parameters := map[string]any{}
	if c.K != 0 {
		parameters["k"] = c.K
	}
	if c.D != 0 {
		parameters["d"], parameters["labelled"] = c.D, c.Labelled
	}
	if c.Sigma != nil {
		cycleType := c.Sigma.CycleType()
		parameters["cycle_type"] = cycleType.String()
		if !slices.Equal(c.Sigma, cycleType.Permutation()) {
			parameters["sigma"] = c.Sigma.String()
		}
	}
	text, err := json.Marshal(parameters)
	return string(text), err
}

// tupleJSON quotes a value beyond 64 bits, which SQLite would read as a float.
func tupleJSON(values []*big.Int) string {
	words := make([]string, len(values))
	for i, value := range values {
		if words[i] = value.String(); !value.IsInt64() {
			words[i] = strconv.Quote(words[i])
		}
	}
	return "[" + strings.Join(words, ",") + "]"
}
