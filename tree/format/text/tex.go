package text

import (
	"strings"
	"unicode"
)

var texEscapes = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	`"`, `\texttt{"}`, "[", "{[}", "]", "{]}", "--", "-{}-", "`", "{`}",
	"σ", `$\sigma$`, "τ", `$\tau$`, "ρ", `$\rho$`, "λ", `$\lambda$`, "μ", `$\mu$`,
)

// TeX returns LaTeX that prints the text as it is.
func TeX(text string) string { return texEscapes.Replace(Printable(text)) }

// Printable puts a space for each line break or tab, and a ? for any other character that cannot be shown.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsPrint(r):
			return '?'
		}
		return r
	}, text)
}
