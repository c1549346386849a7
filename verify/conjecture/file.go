package conjecture

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree/format"
	"github.com/everytree/everytree/tree/format/text"
)

// The keys that people write as a number, a string or a list have the type any.
type (
	fileSet struct {
		Family    string `toml:"family,omitempty"`
		Where     string `toml:"where,omitempty"`
		Sigma     any    `toml:"sigma,omitempty"`
		CycleType any    `toml:"cycle_type,omitempty"`
		K         int    `toml:"k,omitempty"`
		D         int    `toml:"d,omitempty"`
		Labelled  bool   `toml:"labelled,omitempty"`
	}
	fileConjecture struct {
		Name        string `toml:"name,omitempty"`
		Description string `toml:"description,omitempty"`
		fileSet
		Sizes           any               `toml:"sizes,omitempty"`
		Expect          string            `toml:"expect,omitempty"`
		Method          string            `toml:"method,omitempty"`
		Forall          string            `toml:"forall,omitempty"`
		Count           any               `toml:"count,omitempty"`
		Sum             string            `toml:"sum,omitempty"`
		Mean            string            `toml:"mean,omitempty"`
		Equals          any               `toml:"equals,omitempty"`
		Equidistributed []string          `toml:"equidistributed,omitempty"`
		Other           *fileSet          `toml:"other,omitempty"`
		Shift           int               `toml:"shift,omitempty"`
		By              string            `toml:"by,omitempty"`
		OEIS            string            `toml:"oeis,omitempty"`
		BFile           string            `toml:"bfile,omitempty"`
		Offset          *int              `toml:"offset,omitempty"`
		Columns         string            `toml:"columns,omitempty"`
		Rows            any               `toml:"rows,omitempty"`
		Map             string            `toml:"map,omitempty"`
		Inverse         bool              `toml:"inverse,omitempty"`
		Carries         map[string]string `toml:"carries,omitempty"`
	}
	fileProgram struct {
		Command []string `toml:"command,omitempty"`
		Format  string   `toml:"format,omitempty"`
		Timeout float64  `toml:"timeout,omitempty"`
	}
	file struct {
		Conjecture []fileConjecture       `toml:"conjecture,omitempty"`
		Statistic  map[string]fileProgram `toml:"statistic,omitempty"`
		Map        map[string]fileProgram `toml:"map,omitempty"`
	}
)

// Located is a conjecture with the file and line of its table, to name in an error.
type Located struct {
	Conjecture
	Place string
}

var tableHeader = regexp.MustCompile(`(?m)^[ \t]*\[\[[ \t]*conjecture[ \t]*\]\]`)

// Read reads a conjecture file. Its programs run in folder, and its b-files lie there.
func Read(source io.Reader, name, folder string) ([]Located, error) {
	const maxBytes = 1 << 24
	content, err := text.ReadAll(source, maxBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	var parsed file
	if err := toml.NewDecoder(bytes.NewReader(withValidComments(content))).DisallowUnknownFields().Decode(&parsed); err != nil {
		return nil, explainTOML(name, err)
	}
	statistics, statisticsErr := programsOf(parsed.Statistic)
	maps, mapsErr := programsOf(parsed.Map)
	if err := cmp.Or(statisticsErr, mapsErr); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(parsed.Conjecture) == 0 {
		return nil, fmt.Errorf("%s holds no [[conjecture]]", name)
	}
	all, headers := make([]Located, len(parsed.Conjecture)), tableHeader.FindAllIndex(content, -1)
	for i, entry := range parsed.Conjecture {
		if all[i].Place = name; len(headers) == len(all) {
			all[i].Place = fmt.Sprintf("%s:%d", name, bytes.Count(content[:headers[i][0]], []byte("\n"))+1)
		}
		if all[i].Conjecture, err = entry.conjecture(); err != nil {
			return nil, fmt.Errorf("%s: %w", all[i].Place, err)
		}
		all[i].Statistics, all[i].Maps, all[i].Folder = statistics, maps, folder
	}
	return all, nil
}

// withValidComments spares a file in an old code page, if only its comments show it.
func withValidComments(content []byte) (valid []byte) {
	for line := range bytes.Lines(content) {
		if bytes.HasPrefix(bytes.TrimSpace(line), []byte("#")) {
			line = bytes.ToValidUTF8(line, []byte("?"))
		}
		valid = append(valid, line...)
	}
	return valid
}

func explainTOML(name string, err error) error {
	if unknown := (*toml.StrictMissingError)(nil); errors.As(err, &unknown) {
		first := unknown.Errors[0]
		line, _ := first.Position()
		var keys []string
		for _, table := range []any{fileConjecture{}, fileProgram{}, file{}} {
			for _, field := range reflect.VisibleFields(reflect.TypeOf(table)) {
				if key, _, _ := strings.Cut(field.Tag.Get("toml"), ","); key != "" && !slices.Contains(keys, key) {
					keys = append(keys, key)
				}
			}
		}
		key := first.Key()[len(first.Key())-1]
		if slices.Contains(keys, key) {
			return fmt.Errorf("%s:%d: the key %s does not belong in this table", name, line, key)
		}
		return fmt.Errorf("%s:%d: %w", name, line, format.UnknownName("key", key, keys))
	}
	if syntax := (*toml.DecodeError)(nil); errors.As(err, &syntax) {
		line, column := syntax.Position()
		return fmt.Errorf("%s:%d: column %d: %s", name, line, column, strings.TrimPrefix(err.Error(), "toml: "))
	}
	return fmt.Errorf("%s: %w", name, err)
}

func programsOf(tables map[string]fileProgram) (map[string]*Own, error) {
	programs := map[string]*Own{}
	for name, table := range tables {
		if len(table.Command) == 0 || table.Timeout < 0 {
			return nil, fmt.Errorf(`%s needs a command, such as ["python3", "mine.py"], and no negative timeout`, name)
		}
		programs[name] = &Own{Command: table.Command, Format: table.Format, Timeout: time.Duration(min(table.Timeout, 1e9) * float64(time.Second))}
	}
	return programs, nil
}

// words takes a string, a whole number or a list of those.
func words(value any, err *error) (list []string) {
	switch value := value.(type) {
	case nil:
	case string, int64:
		return []string{fmt.Sprint(value)}
	case []any:
		list = []string{}
		for _, element := range value {
			list = append(list, words(element, err)...)
		}
	default:
		*err = fmt.Errorf("%v must be written in quotes, to be read exactly", value)
	}
	return list
}

func joined(value any, err *error) string { return strings.Join(words(value, err), ",") }

func (s fileSet) set(err *error) Set {
	return Set{s.Family, s.Where, joined(s.Sigma, err), joined(s.CycleType, err), s.K, s.D, s.Labelled}
}

func (f fileConjecture) conjecture() (c Conjecture, err error) {
	c = Conjecture{
		Name: f.Name, Refuted: f.Expect == "refuted", Set: f.set(&err), Method: f.Method,
		Forall: f.Forall, Count: joined(f.Count, &err), Sum: f.Sum, Mean: f.Mean, Equals: joined(f.Equals, &err),
		Equidistributed: f.Equidistributed, Shift: f.Shift,
		By: f.By, OEIS: f.OEIS, BFile: f.BFile, Offset: f.Offset, Columns: f.Columns, Rows: words(f.Rows, &err),
		Map: f.Map, Inverse: f.Inverse, Carries: f.Carries,
	}
	if f.Other != nil {
		other := f.Other.set(&err)
		c.Other = &other
	}
	switch sizes := joined(f.Sizes, &err); {
	case err != nil:
	case strings.TrimSpace(f.Name) == "":
		err = errors.New("a conjecture needs a name")
	case !slices.Contains([]string{"", "holds", "refuted"}, f.Expect):
		err = fmt.Errorf(`expect is "holds" or "refuted", not %q`, f.Expect)
	default:
		c.First, c.Last, err = enumerate.ParseSizes(sizes)
	}
	return c, err
}
