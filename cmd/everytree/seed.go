package main

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/urfave/cli/v2"
)

const maxSamples = 1_000_000_000

func seedFlag() cli.Flag {
	return &cli.StringFlag{Name: "seed", Usage: "draw from the seed `S`, below 2^64 (default: a new one, which is printed)"}
}

// seed tells of one that it chose even under --quiet, since the run could not be repeated without it.
func (p *program) seed(c *cli.Context) (uint64, error) {
	if !c.IsSet("seed") {
		chosen := strconv.FormatUint(rand.Uint64N(1_000_000_000_000), 10)
		fmt.Fprintln(p.stderr, "The seed is", chosen)
		if err := c.Set("seed", chosen); err != nil {
			return 0, err
		}
	}
	seed, err := strconv.ParseUint(c.String("seed"), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("--seed must be a whole number from 0 to 2^64 - 1, not %q", c.String("seed"))
	}
	return seed, nil
}
