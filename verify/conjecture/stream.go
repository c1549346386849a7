package conjecture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
)

// visitor takes an object with the answer of each program; that of a Go function is nil.
type visitor func(object tree.Object, place enumerate.Place, answers [][]byte) error

// stream shows every object of a walk to the user's programs, one process of each
// for each worker. The walk runs once more beside each program instead of being queued.
func (t *trial) stream(s *side, c enumerate.Case, walk enumerate.Walk[tree.Object], programs []*Own, newVisitor func() visitor) error {
	group, ctx := errgroup.WithContext(t.ctx)
	next := new(atomic.Int64)
	for range min(cmp.Or(t.options.Workers, runtime.GOMAXPROCS(0)), walk.Units()) {
		w := &streamWorker{trial: t, walk: walk, next: next, visit: newVisitor()}
		group.Go(func() error { return w.work(ctx, s, c, programs) })
	}
	return group.Wait()
}

type streamWorker struct {
	*trial
	walk  enumerate.Walk[tree.Object]
	visit visitor

	next  *atomic.Int64
	mutex sync.Mutex
	units []int
}

// objects yields the same objects to every caller. Whoever is ahead takes the next unit.
func (w *streamWorker) objects(yield func(enumerate.Place, tree.Object) bool) {
	for turn := 0; ; turn++ {
		w.mutex.Lock()
		if turn == len(w.units) {
			w.units = append(w.units, int(w.next.Add(1))-1)
		}
		place := enumerate.Place{Unit: w.units[turn]}
		w.mutex.Unlock()
		if place.Unit >= w.walk.Units() {
			return
		}
		for object := range w.walk.Unit(place.Unit) {
			if !yield(place, object) {
				return
			}
			place.Index++
		}
	}
}

func (w *streamWorker) work(ctx context.Context, s *side, c enumerate.Case, programs []*Own) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	processes := make([]*process, len(programs))
	defer func() {
		cancel()
		for _, p := range processes {
			if p != nil {
				p.reap()
			}
		}
	}()
	questions := func(yield func(tree.Object) bool) {
		w.objects(func(_ enumerate.Place, object tree.Object) bool { return yield(object) })
	}
	for i, own := range programs {
		if own.Command != nil && err == nil {
			processes[i], err = startProcess(ctx, own, w.Folder, s.family.KindOf(c), s.set.options().Sigma, questions)
		}
	}
	if err == nil {
		err = w.collect(ctx, processes)
	}
	for _, p := range processes {
		if p != nil && err == nil {
			err = p.blame(p.finish(), nil)
		}
	}
	return err
}

func (w *streamWorker) collect(ctx context.Context, processes []*process) (err error) {
	answers := make([][]byte, len(processes))
	for place, object := range w.objects {
		for i, p := range processes {
			if p == nil {
				continue
			}
			if answers[i], err = p.answer(); err != nil {
				return p.blame(err, object)
			}
		}
		if err := cmp.Or(w.visit(object, place, answers), ctx.Err()); err != nil {
			return err
		}
		if w.options.Progress != nil {
			w.options.Progress(1)
		}
	}
	return nil
}

func (p *process) blame(err error, object tree.Object) error {
	switch program := strings.Join(p.command.Args, " "); {
	case err == nil:
		return nil
	case object == nil:
		return fmt.Errorf("the program %q failed after the last object: %w", program, err)
	default:
		return fmt.Errorf("for the object %.300v, the program %q %w", object, program, err)
	}
}

var exactNumber = regexp.MustCompile(`^[-+]?[0-9]+(/0*[1-9][0-9]*)?$`)

func parseAnswer(answer string) (*big.Rat, error) {
	answer = cmp.Or(map[string]string{"true": "1", "false": "0"}[strings.ToLower(answer)], answer)
	if !exactNumber.MatchString(answer) {
		return nil, fmt.Errorf("the answer %.60q is no whole number or fraction", answer)
	}
	top, bottom, _ := strings.Cut(answer, "/")
	numerator, _ := new(big.Int).SetString(top, 10)
	denominator, _ := new(big.Int).SetString(cmp.Or(bottom, "1"), 10)
	return new(big.Rat).SetFrac(numerator, denominator), nil
}

func (t *trial) tallyOwn(s *side, c enumerate.Case) ([]Row, error) {
	walk, err := s.family.Walk(c, "")
	if err != nil {
		return nil, err
	}
	return t.tallyStream(s, c, walk)
}

// tallyStream tallies statistics of which some are the user's own.
func (t *trial) tallyStream(s *side, c enumerate.Case, walk enumerate.Walk[tree.Object]) (raw []Row, err error) {
	var programs []*Own
	for _, name := range s.own {
		programs = append(programs, t.Statistics[name])
	}
	var tallies []*ownTally
	err = t.stream(s, c, walk, programs, func() visitor {
		tallies = append(tallies, &ownTally{names: s.own, programs: programs, tuple: s.newTuple(), rows: map[string]*Row{}})
		return tallies[len(tallies)-1].add
	})
	for _, tally := range tallies {
		for _, row := range tally.rows {
			raw = append(raw, *row)
		}
	}
	return gather(raw), err
}

type ownTally struct {
	names    []string
	programs []*Own
	tuple    *builtInTuple
	rows     map[string]*Row
}

func (t *ownTally) add(object tree.Object, place enumerate.Place, answers [][]byte) error {
	key := t.tuple.of(object)
	for i, own := range t.programs {
		if own.Command == nil {
			value, err := own.Statistic(object)
			if err != nil || value == nil {
				return t.blame(i, object, cmp.Or(err, errors.New("it has no value")))
			}
			answers[i] = []byte(value.RatString())
		}
		key = append(append(key, answers[i]...), '\n')
	}
	row := t.rows[string(key)]
	if row == nil {
		row = &Row{Values: rationals(t.tuple.values), Count: new(big.Int), First: tree.Clone(object), Place: place}
		for i, answer := range answers {
			value, err := parseAnswer(string(answer))
			if row.Values = append(row.Values, value); err != nil {
				return t.blame(i, object, err)
			}
		}
		t.rows[string(key)] = row
	}
	row.Count.Add(row.Count, oneObject)
	return nil
}

var oneObject = big.NewInt(1)

func (t *ownTally) blame(statistic int, object tree.Object, err error) error {
	return fmt.Errorf("for the object %.300v, the statistic %s failed: %w", object, t.names[statistic], err)
}
