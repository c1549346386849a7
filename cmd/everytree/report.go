package main

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/db"
	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/tree"
	"github.com/everytree/everytree/tree/draw"
	"github.com/everytree/everytree/tree/format"
	"github.com/everytree/everytree/verify"
	"github.com/everytree/everytree/verify/conjecture"
)

func (p *program) reportCommand() *cli.Command {
	return &cli.Command{
		Name:      "report",
		Usage:     "write what is stored as one web page, to send to a co-author",
		UsageText: "everytree report -o FILE.html",
		Description: "The page needs no other file. It shows the latest verdict on each claim and conjecture, the\n" +
			"tables with plots and OEIS links, and the certificates.\n\nExample:\n  everytree report -o trees.html",
		Flags:  commonFlags("")[1:],
		Action: p.report,
	}
}

//go:embed report.html
var reportTemplate string

type reportPage struct {
	Version             string
	Conjectures, Claims []reportedClaim
	Tables              []reportedTable
	Certificates        []db.Certificate
}

type reportedClaim struct {
	Name, Statement, Source, Correction string
	Status                              verify.Status
	// Holds lists the sizes at which it does, and Partial what is known of the open ones.
	Holds, Objects string
	Partial        []string
	Refutation     *db.StoredResult
	Drawing        template.URL
	Checked        string
}

func (p *program) report(c *cli.Context) error {
	if c.NArg() > 0 {
		return errors.New("report takes no argument; name the page with -o")
	}
	stored, err := db.ReadOverview(c.Context, databasePath(c))
	if err != nil {
		return err
	}
	page := reportPage{Version: version(), Certificates: stored.Certificates}
	for results := range runsOf(stored.Results, func(r db.StoredResult) string { return r.Claim + "\n" + r.Definition }) {
		if results[0].Definition == "" {
			page.Claims = append(page.Claims, reportClaim(results))
		} else {
			page.Conjectures = append(page.Conjectures, reportClaim(results))
		}
	}
	if page.Tables, err = reportTables(c, stored.Tables); err != nil {
		return err
	}
	return p.withOutput(c, func(out io.Writer) (bool, error) {
		err := template.Must(template.New("").Parse(reportTemplate)).Execute(out, page)
		return err == nil, ignoreClosedPipe(err)
	})
}

// runsOf yields the stretches of a list over which the key stays the same.
func runsOf[E any, K comparable](list []E, key func(E) K) func(func([]E) bool) {
	return func(yield func([]E) bool) {
		for len(list) > 0 {
			end := 1
			for end < len(list) && key(list[end]) == key(list[0]) {
				end++
			}
			if !yield(list[:end]) {
				return
			}
			list = list[end:]
		}
	}
}

// sizeList writes ascending sizes as 1..9, 11.
func sizeList(all []int) string {
	var ranges []string
	for i := 0; i < len(all); i++ {
		first := all[i]
		for i+1 < len(all) && all[i+1] == all[i]+1 {
			i++
		}
		ranges = append(ranges, sizes{first, all[i]}.String())
	}
	return strings.Join(ranges, ", ")
}

func reportClaim(results []db.StoredResult) reportedClaim {
	latest := slices.MaxFunc(results, func(a, b db.StoredResult) int { return strings.Compare(a.Finished, b.Finished) })
	shown := reportedClaim{Name: latest.Claim, Status: verify.Holds, Checked: fmt.Sprintf("%.10s, by everytree %s", latest.Finished, latest.Version)}
	var holds []int
	objects := new(big.Int)
	for _, r := range results {
		switch count, isNumber := new(big.Int).SetString(r.Objects, 10); {
		case r.Status == verify.Holds && isNumber:
			holds, objects = append(holds, r.N), objects.Add(objects, count)
		case r.Status != verify.Refuted:
			shown.Partial = append(shown.Partial, fmt.Sprintf("n = %d: %s", r.N, r.Notes))
		case shown.Refutation == nil:
			shown.Refutation = &r
		}
	}
	noun, kind := shown.describe(latest.Definition)
	switch shown.Holds, shown.Objects = sizeList(holds), withCommas(objects)+" "+noun; {
	case shown.Refutation != nil:
		shown.Status, shown.Drawing = verify.Refuted, drawCounterexample(shown.Refutation.Counterexample, kind)
	case holds == nil:
		shown.Status = verify.Partial
	case objects.Sign() == 0:
		shown.Status = "vacuous"
	}
	return shown
}

// describe fills in the statement. It returns what is counted, and the kinds that a counterexample may have.
func (r *reportedClaim) describe(definition string) (noun string, kinds []tree.Kind) {
	if definition == "" {
		if claims, err := parseClaims([]string{r.Name}); err == nil {
			r.Statement, r.Source, r.Correction = claims[0].Statement, claims[0].Source, claims[0].Correction
			return claims[0].Noun, nil
		}
	} else if check, err := conjecture.Thaw(r.Name, `{"Conjecture":`+definition+`}`); err == nil {
		family, _ := enumerate.Find(check.Family) // It was compiled.
		r.Statement = check.Statement()
		return "objects", []tree.Kind{family.KindOf(enumerate.Case{Labelled: check.Labelled})}
	}
	r.Statement = definition
	return "objects", nil
}

// svgImage keeps a picture out of the page's own markup.
func svgImage(write func(io.Writer) error) (template.URL, error) {
	var svg bytes.Buffer
	if err := write(&svg); err != nil {
		return "", err
	}
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes())), nil
}

// drawCounterexample gives nothing for one that is no object, such as a count.
func drawCounterexample(text string, kinds []tree.Kind) template.URL {
	const largest = 300
	item, err := (&format.Parser{Kinds: kinds, Options: format.Options{Base: format.FromOne}}).Parse([]byte(text))
	if err != nil || item.Object.Size() > largest || strings.Trim(text, "0123456789- ") != "" {
		return ""
	}
	picture := draw.Picture{Item: item, Kind: append(kinds, tree.KindOf(item.Object))[0]}
	svg := draw.Styles()[slices.IndexFunc(draw.Styles(), func(s *draw.Style) bool { return s.Name == "svg" })]
	image, _ := svgImage(func(out io.Writer) error { return svg.Draw(out, []draw.Group{{Entries: [][]draw.Picture{{picture}}}}) })
	return image
}
