package main

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/enumerate"
	"github.com/everytree/everytree/verify/certificate"
)

func (p *program) completionCommand() *cli.Command {
	return &cli.Command{
		Name:        "completion",
		Usage:       "print the script that completes commands, names and options in a shell",
		UsageText:   "everytree completion bash|zsh",
		Description: "Put the example in ~/.bashrc, or with zsh in ~/.zshrc.\n\nExample:\n  eval \"$(everytree completion bash)\"",
		Action: func(c *cli.Context) error {
			write := func(text string) error {
				_, err := io.WriteString(p.stdout, text)
				return ignoreClosedPipe(err)
			}
			switch words := c.Args().Tail(); c.Args().First() {
			case "bash":
				return write(bashCompletion)
			case "zsh":
				return write("autoload -Uz compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n" + bashCompletion)
			case "words": // for the scripts
				return write(strings.Join(p.complete(words), "\n"))
			}
			return errors.New("completion takes bash or zsh")
		},
	}
}

// Where we have no word to offer, the shell completes file names.
const bashCompletion = `_everytree() {
  local IFS=$'\n'
  COMPREPLY=($(everytree completion words -- "${COMP_WORDS[@]:1:$COMP_CWORD}" 2>/dev/null))
}
complete -o default -F _everytree everytree
`

// complete takes the words so far, of which the last is being typed.
func (p *program) complete(words []string) (offers []string) {
	before, typed := words[:max(len(words)-1, 0)], ""
	if len(words) > 0 {
		typed = words[len(words)-1]
	}
	listed := typed[:strings.LastIndexByte(typed, ',')+1]
	for _, word := range p.candidates(before, typed) {
		if strings.HasPrefix(listed+word, typed) {
			offers = append(offers, listed+word)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(offers)))
}

func (p *program) namesOfSorts(sorts ...string) (names []string) {
	for _, d := range p.definitions() {
		if len(sorts) == 0 || slices.Contains(sorts, d.sort) {
			names = append(names, d.name)
		}
	}
	return names
}

func (p *program) candidates(before []string, typed string) (names []string) {
	if len(before) == 0 || before[0] == "help" {
		return p.namesOfSorts("command")
	}
	command, err := findCommand(p.commands(), before[0])
	if err != nil {
		return nil
	}
	previous := before[len(before)-1]
	if flag, takesValue := findFlag(command.Flags, strings.TrimLeft(previous, "-")).(*cli.StringFlag); takesValue && previous[0] == '-' {
		return p.valuesOf(command, flag)
	}
	if strings.HasPrefix(typed, "-") {
		for _, flag := range command.Flags {
			names = append(names, "--"+flag.Names()[0])
		}
		return append(names, "--help")
	}
	if len(before) > 1 && !slices.Contains([]string{"verify", "explain", "discover"}, command.Name) {
		return nil
	}
	families := p.namesOfSorts("family")
	return map[string][]string{
		"list": families, "count": families, "check": families, "discover": families, "rank": families, "unrank": families,
		"sample": append(p.namesOfSorts("family"), "automorphism"), "certify": append(certificate.Claims(), certificate.Families()...),
		"verify": p.namesOfSorts("claim"), "map": p.namesOfSorts("bijection"), "constants": p.namesOfSorts("constant"), "explain": p.namesOfSorts(),
		"db": {"runs", "diff", "merge"}, "oeis": {"import", "lookup", "export"}, "experiment": {"compare", "convergence", "mixing"},
		"completion": {"bash", "zsh"},
	}[command.Name]
}

func (p *program) valuesOf(command *cli.Command, flag *cli.StringFlag) []string {
	switch {
	case flag.Name == "format" && strings.HasSuffix(flag.Usage, objectFormatsHelp):
		return p.namesOfSorts("format")
	case flag.Name == "format":
		return slices.DeleteFunc(p.namesOfSorts("format", "table format"), func(name string) bool { return !strings.Contains(flag.Usage, name) })
	case flag.Name == "method" && findFlag(command.Flags, "steps") == nil:
		return []string{string(enumerate.Auto), string(enumerate.Enumeration), string(enumerate.Formula)}
	}
	return p.namesOfSorts(map[string]string{"from": "format", "by": "statistic", "beside": "bijection", "walk": "walk", "method": "sampler"}[flag.Name])
}
