package align

import (
	"encoding/binary"
	"math"
)

// largest is the greatest length or whole number in a file.
const largest = math.MaxInt32

// largestCount is far above any real count, and leaves room to add them up.
const largestCount = 1e12

// A codec either appends values to data or takes them from its front, so that
// one description of the layout serves for both. Writing changes no value.
type codec struct {
	reading, failed bool
	data            []byte
}

func (c *codec) require(ok bool) { c.failed = c.failed || !ok }

// take returns the next n bytes, or nil if there are not so many.
func (c *codec) take(n int) []byte {
	if c.require(n <= len(c.data)); c.failed {
		return nil
	}
	taken := c.data[:n]
	c.data = c.data[n:]
	return taken
}

// number codes a whole number from least to most, as a varint.
func number[T ~uint8 | ~int32 | ~int](c *codec, value *T, least, most int) {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, int64(*value))
		return
	}
	read, size := binary.Varint(c.data)
	if c.require(size > 0 && int64(least) <= read && read <= int64(most)); !c.failed {
		*value, c.data = T(read), c.data[size:]
	}
}

func (c *codec) flag(value *bool) {
	var bit int
	if *value {
		bit = 1
	}
	if number(c, &bit, 0, 1); c.reading {
		*value = bit == 1
	}
}

func (c *codec) count(value *float32) {
	if !c.reading {
		c.data = binary.LittleEndian.AppendUint32(c.data, math.Float32bits(*value))
	} else if taken := c.take(4); taken != nil {
		*value = math.Float32frombits(binary.LittleEndian.Uint32(taken))
		c.require(0 <= *value && *value <= largestCount)
	}
}

func (c *codec) counts(values []float32) {
	for i := range values {
		c.count(&values[i])
	}
}

func (c *codec) text(value *string) {
	length := len(*value)
	if number(c, &length, 0, largest); c.reading {
		*value = string(c.take(length))
	} else {
		c.data = append(c.data, *value...)
	}
}

// list codes a length and the items. No item takes less than a byte.
func list[T any](c *codec, items *[]T, item func(*T)) {
	length := len(*items)
	if number(c, &length, 0, len(c.data)); c.reading {
		*items = make([]T, length)
	}
	for i := 0; i < length && !c.failed; i++ {
		item(&(*items)[i])
	}
}
