package format

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
)

var tagPattern = regexp.MustCompile(`^([A-Za-z]+)=([0-9,]+)$`)

func (t Tag) marksVertices() bool { return t.Name == strings.ToUpper(t.Name) }

func (t Tag) shifted(shift int32) []int32 {
	if !t.marksVertices() {
		return t.Values
	}
	values := make([]int32, len(t.Values))
	for i, value := range t.Values {
		values[i] = value + shift
	}
	return values
}

func (e *Encoder) appendTags(line []byte, tags []Tag) ([]byte, error) {
	if e.format == listFormat || e.format == newickFormat {
		return line, fmt.Errorf("the format %s has no place for %s=", e.format.Name, tags[0].Name)
	}
	for _, tag := range tags {
		line = appendNumbers(append(line, " "+tag.Name+"="...), tag.shifted(e.shift), 0, ',')
	}
	return line, nil
}

// cutTags takes the tags off the end of a line.
func cutTags(line []byte) (rest []byte, tags []Tag, err error) {
	for bytes.IndexByte(line, '=') > 0 {
		space := bytes.LastIndexAny(line, " \t")
		match := tagPattern.FindSubmatch(line[space+1:])
		if match == nil {
			break
		}
		values, err := scanNumbers(nil, match[2])
		if err != nil {
			return nil, nil, err
		}
		line, tags = bytes.TrimSpace(line[:space+1]), append([]Tag{{string(match[1]), values}}, tags...)
	}
	return line, tags, nil
}
