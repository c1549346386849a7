package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/db"
	"github.com/everytree/everytree/tree/format"
	"github.com/everytree/everytree/verify"
)

func (p *program) verifyCommand() *cli.Command {
	return &cli.Command{
		Name:      "verify",
		Usage:     "check built-in claims on every object of small sizes",
		UsageText: "everytree verify [CLAIM...] [--n SIZES] [--deep] [--list]",
		Description: "With no CLAIM, checks all that should hold. A claim that fails prints its smallest\n" +
			"counterexample, and the exit code is 1. The name errata stands for the misprints of the\n" +
			"sources, which should be refuted.\n\n" +
			"Example:\n  everytree verify tau --n 1..8",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "n", Usage: "check these `SIZES`: 7, 1..9 or 1:9 (default: see --list)"},
			switchFlag("deep", "go about two sizes further, which takes some hundred times as long"),
			switchFlag("list", "describe the claims instead of checking them"),
		}, commonFlags(sheetFormatsHelp), workFlags()),
		Action: p.verify,
	}
}

// verification is the work that a verify command asks for.
type verification struct {
	claims     []*verify.Claim
	everyClaim bool   // none was named
	sizes      *sizes // nil for each claim's usual sizes
	options    verify.Options
	format     *sheetFormat
}

func (v verification) sizesOf(claim *verify.Claim) sizes {
	switch {
	case v.sizes == nil || claim.Correction != "":
		return sizes{1, claim.UsualSize(v.options.Deep)}
	case v.everyClaim && claim.Ceiling > 0:
		return sizes{v.sizes.first, min(v.sizes.last, claim.Ceiling)}
	}
	return *v.sizes
}

func everyClaim() []*verify.Claim { return append(verify.Claims(), verify.Errata()...) }

func parseClaims(names []string) (claims []*verify.Claim, err error) {
	errata := &verify.Claim{Name: "errata"}
	for _, name := range names {
		if _, err := parseSizes(name); err == nil {
			return nil, fmt.Errorf("verify takes its sizes as an option: --n %s", name)
		}
		claim, err := format.Choose("claim", name, append(everyClaim(), errata), func(c *verify.Claim) string { return c.Name })
		if err != nil {
			return nil, err
		}
		named := []*verify.Claim{claim}
		if claim == errata {
			named = verify.Errata()
		}
		claims = append(claims, slices.DeleteFunc(named, func(c *verify.Claim) bool { return slices.Contains(claims, c) })...)
	}
	return claims, nil
}

func parseVerification(c *cli.Context) (v verification, err error) {
	if v.claims, err = parseClaims(c.Args().Slice()); err != nil {
		return v, err
	}
	if v.everyClaim = len(v.claims) == 0; v.everyClaim {
		if v.claims = verify.Claims(); c.Bool("list") {
			v.claims = everyClaim()
		}
	}
	v.options.Deep = c.Bool("deep")
	if v.options.Workers, err = workers(c); err != nil {
		return v, err
	}
	if c.IsSet("n") {
		wanted, err := parseSizes(c.String("n"))
		if err != nil {
			return v, err
		}
		v.sizes = &wanted
	}
	for _, claim := range v.claims {
		if _, err := claim.Steps(v.sizesOf(claim).last, v.options); err != nil {
			return v, err
		}
	}
	v.format, err = parseSheetFormat(c)
	return v, err
}

func (p *program) verify(c *cli.Context) error {
	v, err := parseVerification(c)
	if err != nil {
		return err
	}
	if c.Bool("list") {
		if v.format == textFormat {
			v.format = catalogueFormat
		}
		return p.printSheet(c, v.format, catalogueSheet(v.claims))
	}
	err = p.withOutputAndRecorder(c, v.options.Workers, func(out io.Writer, record *recorder) (bool, error) {
		return p.checkClaims(c, v, record, out)
	})
	if err == nil && !c.Bool("no-db") && v.format == textFormat {
		p.tell(c, "The results are stored in %s.", databasePath(c))
	}
	return err
}

// checkClaims prints what was finished even if the rest was not. A refutation
// outranks every other error, so that its exit code is never hidden.
func (p *program) checkClaims(c *cli.Context, v verification, record *recorder, out io.Writer) (complete bool, err error) {
	var all []verify.Result
	var printErr error
	for _, claim := range v.claims {
		if isClosedPipe(printErr) {
			err = errCutShort
			break
		}
		var results []verify.Result
		results, err = p.checkSizes(c, claim, v, record)
		all = append(all, results...)
		if v.format == textFormat {
			_, printErr = io.WriteString(out, summarise(claim, results))
		}
		if err != nil || ignoreClosedPipe(printErr) != nil {
			break
		}
	}
	if v.format != textFormat {
		printErr = v.format.print(out, resultSheet(all))
	}
	err = cmp.Or(err, ignoreClosedPipe(printErr))
	if slices.ContainsFunc(all, func(r verify.Result) bool { return r.Status != r.Expected }) {
		return err == nil, errors.Join(errRefuted, err)
	}
	return err == nil, err
}

// checkSizes ascends and stops at a refutation, so its counterexample is the smallest.
func (p *program) checkSizes(c *cli.Context, claim *verify.Claim, v verification, record *recorder) (results []verify.Result, err error) {
	wanted := v.sizesOf(claim)
	if v.everyClaim && v.sizes != nil && wanted.last < v.sizes.last {
		p.tell(c, "%s ends at n = %d, so larger sizes are left out.", claim.Name, claim.Ceiling)
	}
	for n := wanted.first; n <= wanted.last; n++ {
		steps, err := claim.Steps(n, v.options)
		if err = cmp.Or(err, c.Err()); err != nil {
			return results, err
		}
		var finish func()
		v.options.Progress, finish = p.progress(c, fmt.Sprintf("%s n=%d", claim.Name, n), steps)
		result, err := p.check(claim, c.Context, n, v.options)
		finish()
		if err != nil {
			return results, err
		}
		results = append(results, result)
		record.save(func(ctx context.Context, run *db.Run) error { return run.SaveResult(ctx, result) })
		if result.Status == verify.Refuted {
			break
		}
	}
	return results, nil
}
