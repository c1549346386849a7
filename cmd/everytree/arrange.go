package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/everytree/everytree/tree/format"
)

// flagPattern leaves negative numbers and SQL comments to be arguments.
var flagPattern = regexp.MustCompile(`(?s)^--?([A-Za-z][A-Za-z0-9_-]*)(=.*)?$`)

// arrange returns the command, its flags, "--" and its arguments, wherever they
// stood. The library would silently ignore a flag after an argument.
func arrange(commands []*cli.Command, args []string) ([]string, error) {
	flags, words, err := separate(commands, args)
	if err != nil {
		return nil, err
	}
	wantsHelp := slices.ContainsFunc(flags, func(f givenFlag) bool { return f.name == "help" || f.name == "h" })
	if len(words) > 0 && (words[0] == "help" || words[0] == "h") {
		wantsHelp, words = true, words[1:]
	}
	if len(words) == 0 {
		switch {
		case wantsHelp:
			return []string{"--help"}, nil
		case len(flags) == 1 && (flags[0].name == "version" || flags[0].name == "v"):
			return []string{"--version"}, nil
		}
		return nil, errors.New("no command given; try \"everytree verify\" or \"everytree --help\"")
	}
	command, err := findCommand(commands, words[0])
	if err != nil {
		return nil, err
	}
	if wantsHelp {
		return []string{"help", command.Name}, nil
	}
	arranged, err := spellFlags(command, flags)
	return slices.Concat([]string{command.Name}, arranged, []string{"--"}, words[1:]), err
}

type givenFlag struct {
	name  string
	value string // with its "=", if there is one
}

func findCommand(commands []*cli.Command, typed string) (*cli.Command, error) {
	return format.Choose("command", typed, commands, func(c *cli.Command) string { return c.Name })
}

// separate goes by a command's own flags once it is named, since --steps is a switch in one and takes a value in others.
func separate(commands []*cli.Command, args []string) (flags []givenFlag, words []string, err error) {
	var known []cli.Flag
	for _, command := range commands {
		known = append(known, command.Flags...)
	}
	for i := 0; i < len(args); i++ {
		if args[i] == "--" {
			return flags, append(words, args[i+1:]...), nil
		}
		match := flagPattern.FindStringSubmatch(args[i])
		if match == nil {
			if words = append(words, args[i]); len(words) == 1 {
				known = append(ownFlags(commands, words[0]), known...)
			}
			continue
		}
		flag := givenFlag{name: match[1], value: match[2]}
		if _, takesValue := findFlag(known, flag.name).(*cli.StringFlag); takesValue && flag.value == "" {
			// In "--db --quiet", the path was forgotten.
			if i++; i == len(args) || flagPattern.MatchString(args[i]) {
				return nil, nil, fmt.Errorf("%s needs a value", args[i-1])
			}
			flag.value = "=" + args[i]
		}
		flags = append(flags, flag)
	}
	return flags, words, nil
}

func ownFlags(commands []*cli.Command, typed string) []cli.Flag {
	if command, err := findCommand(commands, typed); err == nil {
		return slices.Clone(command.Flags)
	}
	return nil
}

func spellFlags(command *cli.Command, flags []givenFlag) (spelt []string, err error) {
	seen := map[cli.Flag]bool{}
	for _, given := range flags {
		flag := findFlag(command.Flags, given.name)
		switch {
		case flag == nil:
			var names []string
			for _, known := range command.Flags {
				names = append(names, "--"+known.Names()[0])
			}
			return nil, format.UnknownName("option of "+command.Name, "--"+given.name, names)
		case seen[flag]:
			return nil, fmt.Errorf("--%s is given twice", flag.Names()[0])
		case given.value == "=":
			return nil, fmt.Errorf("--%s has an empty value", flag.Names()[0])
		}
		seen[flag] = true
		spelt = append(spelt, "--"+given.name+given.value)
	}
	return spelt, nil
}

func findFlag(flags []cli.Flag, name string) cli.Flag {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}
