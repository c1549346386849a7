package db

import (
	"context"
	"strings"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/verify"
)

// Overview is what a database holds now, without its history.
type Overview struct {
	// Results holds, for each claim and size, the latest verdict, or a partial result if there is none.
	// Of a conjecture it holds only the latest definition, whether that was sampled or not.
	// Claims stand in the order of their first results.
	Results      []StoredResult
	Tables       []LatestTable
	Certificates []Certificate
}

// StoredResult is a result in brief.
type StoredResult struct {
	Verdict
	Claim, Objects, Reason, Notes, Version, Finished string
}

// LatestTable is the latest version of a table. Of its case, only the size is set.
type LatestTable struct {
	enumerate.Table
	// Parameters is JSON, as [enumerate.Case.Parameters] gives it.
	Parameters string
}

// Certificate is the record of a file.
type Certificate struct {
	Claim, File, SHA256 string
	N                   int
	Bytes               int64
}

// ReadOverview changes nothing in the database. It leaves out a table whose rows are damaged.
func ReadOverview(ctx context.Context, path string) (o Overview, err error) {
	err = withCurrentSchema(ctx, path, func(q querier) error {
		var c Certificate
		err := eachRow(ctx, q, `SELECT claim, n, file, sha256, bytes FROM certificate WHERE id IN (SELECT max(id) FROM certificate GROUP BY claim, n, sha256) ORDER BY claim, n`,
			nil, []any{&c.Claim, &c.N, &c.File, &c.SHA256, &c.Bytes}, func() error {
				o.Certificates = append(o.Certificates, c)
				return nil
			})
		if err == nil {
			o.Results, err = latestResults(ctx, q)
		}
		if err == nil {
			o.Tables, err = latestTables(ctx, q)
		}
		return err
	})
	return o, err
}

func latestResults(ctx context.Context, q querier) (results []StoredResult, err error) {
	var r StoredResult
	err = eachRow(ctx, q, `
		WITH stated AS (SELECT *, json_remove(definition, '$.samples', '$.seed') AS statement FROM result), ranked AS (
			SELECT *, min(id) OVER same_claim AS first, first_value(statement) OVER (same_claim ORDER BY id DESC) AS latest_statement,
				row_number() OVER (PARTITION BY claim, statement, n ORDER BY status = ?, id DESC) AS place
			FROM stated WINDOW same_claim AS (PARTITION BY claim, definition IS NULL)
		)
		SELECT claim, n, status, objects, coalesce(counterexample, ''), coalesce(reason, ''), coalesce(statement, ''),
			coalesce((SELECT group_concat(value, '; ') FROM json_each(notes)), ''), run, version, ranked.finished
		FROM ranked JOIN run ON run.id = run WHERE place = 1 AND statement IS latest_statement ORDER BY first, n`, []any{verify.Partial},
		[]any{&r.Claim, &r.N, &r.Status, &r.Objects, &r.Counterexample, &r.Reason, &r.Definition, &r.Notes, &r.Run, &r.Version, &r.Finished},
		func() error {
			results = append(results, r)
			return nil
		})
	return results, err
}

func latestTables(ctx context.Context, q querier) (tables []LatestTable, err error) {
	var (
		next               LatestTable
		id, source         int64
		statistics, digest string
	)
	err = eachRow(ctx, q, `SELECT t.id, max(s.id), family, n, parameters, statistics, digest, method
		FROM count_table AS t JOIN count_source AS s ON s.count_table = t.id GROUP BY family, statistics, n, parameters`, nil,
		[]any{&id, &source, &next.Family, &next.Case.N, &next.Parameters, &statistics, &digest, &next.Method}, func() error {
			next.By = strings.FieldsFunc(statistics, func(r rune) bool { return r == ',' })
			rows, err := loadRows(ctx, q, id)
			if parsed, parseErr := rows.parse(len(next.By)); parseErr == nil && rows.digest() == digest {
				next.Rows = parsed
				tables = append(tables, next)
			}
			return err
		})
	return tables, err
}
