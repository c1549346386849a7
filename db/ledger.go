package db

import (
	"cmp"
	"context"
	"database/sql"
	"maps"
	"sync"
	"time"

	"github.com/everytree/everytree/enumerate"
)

// Job is one claim, conjecture or table at one size. Checkpoints only ever
// serve a job that is equal in every field.
type Job struct {
	Kind, Name string
	N          int
	// Definition is JSON that says exactly what is computed, and Release by which program.
	Definition, Release string
}

// Checkpoints buffers those of one run, and commits them every few seconds.
type Checkpoints struct {
	db     *DB
	resume bool
	stop   func()

	flushing sync.Mutex
	mutex    sync.Mutex
	pending  map[checkpointKey]enumerate.Checkpoint
	jobs     map[Job]bool
	err      error
}

type checkpointKey struct {
	job   Job
	pass  string
	shard enumerate.Shard
}

// StartCheckpoints begins the commits. Unless resume is set, its ledgers load nothing.
func (d *DB) StartCheckpoints(resume bool, interval time.Duration) *Checkpoints {
	c := &Checkpoints{db: d, resume: resume, pending: map[checkpointKey]enumerate.Checkpoint{}, jobs: map[Job]bool{}}
	ticker, stopped := time.NewTicker(interval), make(chan struct{})
	c.stop = func() { ticker.Stop(); close(stopped) }
	go func() {
		for {
			select {
			case <-ticker.C:
				c.Flush()
			case <-stopped:
				return
			}
		}
	}()
	return c
}

// Ledger returns the checkpoints of one job.
func (c *Checkpoints) Ledger(job Job) enumerate.Ledger { return ledger{c, job} }

type ledger struct {
	*Checkpoints
	job Job
}

func (l ledger) Load(pass string) ([]enumerate.Checkpoint, error) {
	l.mutex.Lock()
	l.jobs[l.job] = true
	l.mutex.Unlock()
	if !l.resume {
		return nil, nil
	}
	checkpoints, err := loadCheckpoints(context.Background(), l.db.sql, l.job, pass)
	return checkpoints, describe(l.db.path, err)
}

func (l ledger) Save(pass string, latest enumerate.Checkpoint) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.pending[checkpointKey{l.job, pass, latest.Shard}] = latest
}

// Flush commits what is buffered, in one transaction. What fails is tried again the next time.
func (c *Checkpoints) Flush() {
	c.flushing.Lock()
	defer c.flushing.Unlock()
	c.mutex.Lock()
	batch := c.pending
	c.pending = map[checkpointKey]enumerate.Checkpoint{}
	c.mutex.Unlock()
	if len(batch) == 0 {
		return
	}
	ctx := context.Background()
	err := c.db.transact(ctx, func(tx *sql.Tx) error {
		for key, checkpoint := range batch {
			if err := saveCheckpoint(ctx, tx, key.job, key.pass, checkpoint); err != nil {
				return err
			}
		}
		return nil
	})
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.err = err; err != nil {
		maps.Copy(batch, c.pending)
		c.pending = batch
	}
}

// Close ends the commits. If the run is complete, it drops the checkpoints that
// belong to no shard, as nothing will resume from them.
func (c *Checkpoints) Close(complete bool) error {
	c.stop()
	c.flushing.Lock()
	if complete {
		maps.DeleteFunc(c.pending, func(key checkpointKey, _ enumerate.Checkpoint) bool { return !key.shard.IsPart() })
		c.err = nil
	}
	c.flushing.Unlock()
	if c.Flush(); !complete || len(c.jobs) == 0 {
		return c.err
	}
	ctx := context.Background()
	return cmp.Or(c.err, c.db.transact(ctx, func(tx *sql.Tx) error {
		for job := range c.jobs {
			if _, err := tx.ExecContext(ctx, `DELETE FROM job WHERE `+sameJob+` AND shards = 1`, job.key()...); err != nil {
				return err
			}
		}
		return nil
	}))
}

const sameJob = `(kind, name, n, definition, release) = (?, ?, ?, ?, ?)`

func (j Job) key() []any { return []any{j.Kind, j.Name, j.N, j.Definition, j.Release} }

func jobID(ctx context.Context, tx *sql.Tx, job Job, shards int) (id int64, err error) {
	return findOrInsert(ctx, tx, "job", "kind, name, n, definition, release, shards", append(job.key(), shards)...)
}

// saveCheckpoint never goes back to fewer units, even for a run that started afresh.
func saveCheckpoint(ctx context.Context, tx *sql.Tx, job Job, pass string, c enumerate.Checkpoint) error {
	id, err := jobID(ctx, tx, job, c.Shard.Count)
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `
		INSERT INTO checkpoint (job, pass, shard, split, done, final, state) VALUES (?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET (split, done, final, state) = (excluded.split, excluded.done, excluded.final, excluded.state)
		WHERE excluded.split <> split OR (excluded.final, excluded.done) > (final, done) OR excluded.final AND excluded.state <> state`,
		id, pass, c.Shard.Index, c.Split, c.Done, c.Final, string(c.State))
	return err
}

func loadCheckpoints(ctx context.Context, q querier, job Job, pass string) (all []enumerate.Checkpoint, err error) {
	var c enumerate.Checkpoint
	err = eachRow(ctx, q, `SELECT shard, shards, split, done, final, state FROM checkpoint JOIN job ON job.id = job
		WHERE `+sameJob+` AND pass = ? ORDER BY shards, shard`, append(job.key(), pass),
		[]any{&c.Shard.Index, &c.Shard.Count, &c.Split, &c.Done, &c.Final, &c.State}, func() error {
			all = append(all, c)
			return nil
		})
	return all, err
}
