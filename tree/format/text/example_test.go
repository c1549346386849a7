package text_test

import (
	"fmt"
	"strings"

	"github.com/everytree/everytree/tree/format/text"
)

func ExampleReadAll() {
	all, err := text.ReadAll(strings.NewReader("\xff\xfe0\x00\r\x00\n\x000\x00 \x001\x00"), 100)
	fmt.Printf("%q %v\n", all, err)
	// Output: "0\n0 1\n" <nil>
}
