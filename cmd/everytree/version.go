package main

import "runtime/debug"

const release = "0.1.0"

// version names the release and, if the build recorded it, the commit.
func version() string {
	name := release
	if info, ok := debug.ReadBuildInfo(); ok {
		if module := info.Main.Version; info.Main.Sum != "" { // It was built from a download of the module.
			return name + "+" + module
		}
		for _, setting := range info.Settings {
			switch {
			case setting.Key == "vcs.revision":
				name += "+" + setting.Value[:min(len(setting.Value), 12)]
			case setting.Key == "vcs.modified" && setting.Value == "true":
				name += ".modified"
			}
		}
	}
	return name
}
