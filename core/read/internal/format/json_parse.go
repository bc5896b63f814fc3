package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/mixtag/mixtag/core/read/internal/input"
)

// errCutShort means that the text may be the start of a valid value.
var errCutShort = errors.New("the value is not closed")

// A jsonParser reads JSON (RFC 8259). encoding/json would add half to the size of
// the page's readers, and forgets the order of keys.
type jsonParser struct {
	rest string
	// notNumbers counts the NaNs and infinities so far.
	notNumbers int
}

func (p *jsonParser) skipSpace() { p.rest = strings.TrimLeft(p.rest, " \t\r\n") }

func (p *jsonParser) eat(mark string) (found bool) {
	p.skipSpace()
	p.rest, found = strings.CutPrefix(p.rest, mark)
	return found
}

func (p *jsonParser) want(what string) error {
	if p.rest == "" {
		return errCutShort
	}
	line, _, _ := input.CutLine(p.rest)
	return fmt.Errorf("expected %s at %s", what, input.Quote(line))
}

// items calls item for each one up to the closing mark.
func (p *jsonParser) items(closing string, item func() error) error {
	if p.eat(closing) {
		return nil
	}
	for {
		if err := item(); err != nil {
			return err
		}
		if p.eat(closing) {
			return nil
		}
		if !p.eat(",") {
			return p.want("a comma or " + closing)
		}
	}
}

// members reads an object after its opening brace.
func (p *jsonParser) members(depth int) ([]input.Field, error) {
	fields := []input.Field{}
	err := p.items("}", func() error {
		name, err := p.key()
		if err != nil {
			return err
		}
		field, err := p.value(depth + 1)
		field.Name = name
		fields = append(fields, field)
		return err
	})
	return fields, err
}

// key reads a member's name and its colon.
func (p *jsonParser) key() (string, error) {
	if !p.eat(`"`) {
		return "", p.want("a key in double quotes")
	}
	name, err := p.text()
	if err == nil && !p.eat(":") {
		err = p.want("a colon")
	}
	return name, err
}

// value returns a string decoded, and any other value as its source.
func (p *jsonParser) value(depth int) (field input.Field, err error) {
	p.skipSpace()
	start, before := p.rest, p.notNumbers
	switch {
	case depth > input.MaxDepth:
		err = fmt.Errorf("values are nested more than %d deep", input.MaxDepth)
	case p.eat(`"`):
		field.Value, err = p.text()
		return field, err
	case p.eat("{"):
		_, err = p.members(depth)
	case p.eat("["):
		err = p.items("]", func() error {
			_, err := p.value(depth + 1)
			return err
		})
	case p.eat("true"), p.eat("false"), p.eat("null"):
	case p.eat("NaN"), p.eat("Infinity"), p.eat("-Infinity"): // Python writes these, though JSON has none
		p.notNumbers++
	default:
		err = p.number()
	}
	field = input.Field{Value: start[:len(start)-len(p.rest)], JSON: true}
	if err == nil && depth <= 1 && p.notNumbers > before {
		field.Value = withNulls(field.Value)
	}
	return field, err
}

var notNumbers = strings.NewReplacer("NaN", "null", "-Infinity", "null", "Infinity", "null")

// withNulls replaces NaN and the infinities in a valid value, outside its strings.
func withNulls(source string) string {
	var valid strings.Builder
	for {
		outside, rest, found := strings.Cut(source, `"`)
		if valid.WriteString(notNumbers.Replace(outside)); !found {
			return valid.String()
		}
		p := jsonParser{rest: rest}
		_, _ = p.text() // it was just read
		valid.WriteString(source[len(outside) : len(source)-len(p.rest)])
		source = p.rest
	}
}

func (p *jsonParser) number() error {
	rest := strings.TrimLeft(p.rest, "+-.0123456789eE")
	mantissa, exponent, scaled := strings.Cut(strings.ToLower(p.rest[:len(p.rest)-len(rest)]), "e")
	whole, fraction, pointed := strings.Cut(strings.TrimPrefix(mantissa, "-"), ".")
	if exponent != "" && (exponent[0] == '+' || exponent[0] == '-') {
		exponent = exponent[1:]
	}
	if !input.Digits(whole) || (len(whole) > 1 && whole[0] == '0') || (pointed && !input.Digits(fraction)) || (scaled && !input.Digits(exponent)) {
		return p.want("a value")
	}
	p.rest = rest
	return nil
}

// text reads a string after its opening quote.
func (p *jsonParser) text() (string, error) {
	var decoded []byte
	for {
		end := strings.IndexFunc(p.rest, func(r rune) bool { return r == '"' || r == '\\' || r < ' ' })
		if end < 0 {
			return "", errCutShort
		}
		plain, mark := p.rest[:end], p.rest[end]
		p.rest = p.rest[end+1:]
		switch {
		case mark == '"' && decoded == nil:
			return plain, nil
		case mark == '"':
			return string(decoded) + plain, nil
		case mark == '\n' || mark == '\r':
			return "", errors.New("a string is not closed on its line")
		case mark != '\\':
			return "", fmt.Errorf("a string holds the control character %U unescaped", mark)
		}
		char, err := p.escape()
		if err != nil {
			return "", err
		}
		decoded = utf8.AppendRune(append(decoded, plain...), char)
	}
}

// escape reads what follows a backslash. Half a surrogate pair, which a post
// cut in the middle of an emoji ends with, becomes U+FFFD.
func (p *jsonParser) escape() (rune, error) {
	if p.rest != "" {
		if at := strings.IndexByte(`"\/bfnrt`, p.rest[0]); at >= 0 {
			p.rest = p.rest[1:]
			return rune("\"\\/\b\f\n\r\t"[at]), nil
		}
	}
	char, ok := codeUnit(p.rest, "u")
	if !ok {
		return 0, p.want("an escape after the backslash")
	}
	p.rest = p.rest[len("u0000"):]
	if low, ok := codeUnit(p.rest, `\u`); ok && utf16.DecodeRune(char, low) != utf8.RuneError {
		char, p.rest = utf16.DecodeRune(char, low), p.rest[len(`\u0000`):]
	}
	return char, nil
}

func codeUnit(text, prefix string) (rune, bool) {
	digits, ok := strings.CutPrefix(text, prefix)
	if !ok || len(digits) < 4 {
		return 0, false
	}
	unit, err := strconv.ParseUint(digits[:4], 16, 16)
	return rune(uint16(unit)), err == nil
}

// An object is the members of a JSON object, in order.
type object []input.Field

// jsonObject reads the source of an object, and returns nil for anything else.
func jsonObject(source string) object {
	if p := (jsonParser{rest: source}); p.eat("{") {
		if members, err := p.members(0); err == nil {
			return members
		}
	}
	return nil
}

// jsonItems returns the items of an array, and nil for any other value.
func jsonItems(value input.Field) (items []input.Field) {
	if p := (jsonParser{rest: value.Value}); value.JSON && p.eat("[") {
		_ = p.items("]", func() error { // the value was checked when it was read
			item, err := p.value(1)
			items = append(items, item)
			return err
		})
	}
	return items
}

func isObject(value input.Field) bool { return value.JSON && value.Value[0] == '{' }
func isArray(value input.Field) bool  { return value.JSON && value.Value[0] == '[' }

func membersOf(value input.Field) object {
	if !isObject(value) {
		return nil
	}
	return jsonObject(value.Value)
}

func (o object) index(name string) int {
	return slices.IndexFunc(o, func(f input.Field) bool { return f.Name == name })
}

func (o object) has(name string) bool { return o.index(name) >= 0 }

// get returns the first of some members that is there and not null.
func (o object) get(names ...string) input.Field {
	for _, name := range names {
		if at := o.index(name); at >= 0 && (!o[at].JSON || o[at].Value != "null") {
			return o[at]
		}
	}
	return input.Field{}
}

func (o object) text(names ...string) string { return o.get(names...).Value }

func (o object) names() []string {
	names := make([]string, len(o))
	for i := range o {
		names[i] = o[i].Name
	}
	return names
}
