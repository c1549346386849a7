package main

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/everytree/everytree/verify"
)

// testCase is what became of one claim or conjecture.
type testCase struct {
	name, summary string
	results       []verify.Result
	err           error
}

type (
	junitSuites struct {
		XMLName xml.Name   `xml:"testsuites"`
		Suite   junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name     string      `xml:"name,attr"`
		Tests    int         `xml:"tests,attr"`
		Failures int         `xml:"failures,attr"`
		Errors   int         `xml:"errors,attr"`
		Skipped  int         `xml:"skipped,attr"`
		Cases    []junitCase `xml:"testcase"`
	}
	junitCase struct {
		Name    string        `xml:"name,attr"`
		Class   string        `xml:"classname,attr"`
		Time    string        `xml:"time,attr"`
		Failure *junitMessage `xml:"failure"`
		Error   *junitMessage `xml:"error"`
		Skipped *junitMessage `xml:"skipped"`
		Output  string        `xml:"system-out"`
	}
	junitMessage struct {
		Message string `xml:"message,attr"`
	}
)

// writeJUnit marks a case as skipped if it had no object or not all of them.
func writeJUnit(out io.Writer, command string, cases []testCase) error {
	suite := junitSuite{Name: "everytree " + command, Tests: len(cases)}
	for _, c := range cases {
		objects, elapsed := totals(c.results)
		next := junitCase{Name: c.name, Class: "everytree." + command, Time: fmt.Sprintf("%.3f", elapsed.Round(time.Millisecond).Seconds()), Output: c.summary}
		switch last := len(c.results) - 1; {
		case c.err != nil:
			next.Error, suite.Errors = &junitMessage{c.err.Error()}, suite.Errors+1
		case last >= 0 && c.results[last].Status == verify.Refuted && !asExpected(c.results):
			next.Failure = &junitMessage{fmt.Sprintf("refuted at n = %d by %s: %s", c.results[last].N, c.results[last].Counterexample, c.results[last].Reason)}
		case !asExpected(c.results):
			next.Failure = &junitMessage{"it holds, but was expected to be refuted"}
		case last >= 0 && c.results[last].Status == verify.Refuted:
		case objects.Sign() == 0 || slices.ContainsFunc(c.results, func(r verify.Result) bool { return r.Status == verify.Partial }):
			next.Skipped, suite.Skipped = &junitMessage{"no object was checked, or not every one"}, suite.Skipped+1
		}
		if suite.Cases = append(suite.Cases, next); next.Failure != nil {
			suite.Failures++
		}
	}
	text, err := xml.MarshalIndent(junitSuites{Suite: suite}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(out, "%s%s\n", xml.Header, text)
	}
	return err
}
