// Package db keeps runs, results and count tables in a SQLite file.
// It is the only package that needs cgo. docs/database.md describes the views.
package db

import (
	"context"
	"database/sql"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	_ "github.com/mattn/go-sqlite3" // the "sqlite3" driver
)

// applicationID marks our files, in the header. It reads "EVTR".
const applicationID = 0x45565452

//go:embed schema_1.sql
var schema1 string

//go:embed schema_2.sql
var schema2 string

// migrations[i] takes a database from version i to i+1. A released one never changes.
var migrations = []string{schema1, schema2}

// DB is a database that is open for writing.
type DB struct {
	path string
	sql  *sql.DB
}

// Open opens the database at path, and creates it if there is none. A file that
// belongs to another program or to a newer everytree is refused untouched.
func Open(ctx context.Context, path string) (*DB, error) {
	if err := refuseForeign(ctx, path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, describe(path, err)
	}
	// The rollback journal stays, because WAL is unsafe on network file systems.
	handle, err := connect(path, "mode=rwc&_txlock=immediate&_foreign_keys=on&_synchronous=FULL")
	if err != nil {
		return nil, describe(path, err)
	}
	d := &DB{path: path, sql: handle}
	if err := d.transact(ctx, func(tx *sql.Tx) error { return migrate(ctx, tx) }); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

// Close closes the database.
func (d *DB) Close() error { return describe(d.path, d.sql.Close()) }

func connect(path, options string) (*sql.DB, error) {
	// An absolute path cannot be mistaken for ":memory:" or a temporary database.
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	uri := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/"),
		RawQuery: options + "&_busy_timeout=" + lockTimeout(),
	}
	handle, err := sql.Open("sqlite3", uri.String())
	if err != nil {
		return nil, err
	}
	handle.SetMaxOpenConns(1)
	return handle, nil
}

func (d *DB) transact(ctx context.Context, change func(*sql.Tx) error) error {
	tx, err := d.sql.BeginTx(ctx, nil)
	if err != nil {
		return describe(d.path, err)
	}
	if err := change(tx); err != nil {
		_ = tx.Rollback() // SQLite may have rolled back already; err is the cause.
		return describe(d.path, err)
	}
	return describe(d.path, tx.Commit())
}

func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	for symptom, advice := range faults {
		if strings.Contains(err.Error(), symptom) && !errors.As(err, new(*UnavailableError)) {
			return &UnavailableError{fmt.Errorf("database %s: %w (%s)", path, err, advice)}
		}
	}
	return fmt.Errorf("database %s: %w", path, err)
}

// UnavailableError is a fault of the file or its disk, rather than of the request.
type UnavailableError struct{ error }

// faults goes by SQLite's messages, as the driver has its codes only when built with cgo.
var faults = map[string]string{
	"database is locked":      "another program has held it for too long",
	"disk is full":            "free some space, or give another --db",
	"disk I/O error":          "the disk may be full or failing",
	"readonly database":       "the file or its folder cannot be written",
	"permission denied":       "the file or its folder cannot be written",
	"read-only file system":   "the file or its folder cannot be written",
	"disk image is malformed": "the file is damaged or cut short; nothing was written to it",
}

// lockTimeout is how long to wait for another process.
func lockTimeout() string {
	if seconds, err := strconv.Atoi(os.Getenv("EVERYTREE_LOCK_SECONDS")); err == nil && seconds >= 0 {
		return strconv.Itoa(1000 * seconds)
	}
	return "30000"
}

var (
	errForeign = errors.New("it is not an everytree database, and was left untouched")
	errNewer   = errors.New("it was written by a newer everytree, and was left untouched")
)

// refuseForeign looks at a file without locks or side files. An ordinary
// connection could replay another program's journal or checkpoint its log.
// If the look fails, perhaps because a writer is busy, the locked check decides.
func refuseForeign(ctx context.Context, path string) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	case info.Size() == 0:
		return nil
	}
	handle, err := connect(path, "mode=ro&immutable=1")
	if err != nil {
		return err
	}
	defer handle.Close()
	version, err := schemaVersion(ctx, handle)
	switch {
	case errors.Is(err, errForeign), errors.Is(err, errNewer):
		return err
	case err == nil && version == 0: // SQLite takes a file of one byte for an empty one.
		return errForeign
	}
	return nil
}

// schemaVersion returns 0 for an empty database, and refuses a foreign or newer one.
func schemaVersion(ctx context.Context, q querier) (int, error) {
	var application, version, objects int
	err := q.QueryRowContext(ctx, `
		SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
		FROM pragma_application_id, pragma_user_version`).Scan(&application, &version, &objects)
	switch {
	case err != nil:
		return 0, err
	case application == 0 && version == 0 && objects == 0:
		return 0, nil
	case application != applicationID || version < 1:
		return 0, errForeign
	case version > len(migrations):
		return 0, fmt.Errorf("%w (schema version %d; this program reads up to %d)", errNewer, version, len(migrations))
	}
	return version, nil
}

func migrate(ctx context.Context, tx *sql.Tx) error {
	version, err := schemaVersion(ctx, tx)
	if err != nil || version == len(migrations) {
		return err
	}
	stamp := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d;", applicationID, len(migrations))
	_, err = tx.ExecContext(ctx, strings.Join(migrations[version:], "\n")+stamp)
	return err
}
