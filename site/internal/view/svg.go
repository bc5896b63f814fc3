package view

import (
	"html"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// The layout of a chart that is saved, in pixels.
const (
	svgWidth, svgLabels, svgPlot = 720, 200, 400
	svgTop, svgRow               = 64, 24
)

// A drawing is a chart as an SVG file, with plain attributes that editors and
// word processors take.
type drawing struct {
	body strings.Builder
	rows int
}

// SVG returns the chart of one of the sections of the statistics view.
func (c *Charts) SVG(section string) []byte {
	var d drawing
	var title string
	switch section {
	case "shares":
		title = "Language shares"
		for _, b := range c.Shares {
			d.bars(b.Label, b.Value, b)
		}
	case "strip":
		title = "Language along the text"
		for _, lane := range c.Strip {
			d.element("path", "", "d", lane.Path, "fill", colour(lane.Language), "shape-rendering", "crispEdges",
				"transform", "translate("+pixels(svgLabels)+" "+pixels(d.top()+2)+") scale("+pixels(svgPlot/float64(lane.columns))+" 1)")
			d.bars(lane.Name, "")
		}
	case "tags-by-language":
		title = "Parts of speech by language"
		for _, row := range c.Tags {
			label := row.Tag.Code
			for _, b := range row.Bars {
				if b.Share > 0 {
					d.bars(label, b.Value+" "+b.Name, b)
					label = ""
				}
			}
		}
	case "switches":
		title = "Tags that meet at switch points"
		for _, b := range c.Switches {
			d.bars(b.Label, b.Value, b)
		}
	default:
		title = "Language shares by " + string(c.By)
		for _, g := range c.Groups {
			d.bars(g.Name, g.Words+" words", g.Bars...)
		}
		for i, b := range c.Shares {
			x := 16 + 110*float64(i)
			d.element("rect", "", "x", pixels(x), "y", "42", "width", "10", "height", "10", "fill", colour(b.Language))
			d.text(x+14, 51, b.Label)
		}
	}
	d.element("text", title, "x", "16", "y", "28", "font-size", "16", "font-weight", "bold")
	width, height := strconv.Itoa(svgWidth), pixels(d.top()+12)
	return []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="` + width + `" height="` + height + `" viewBox="0 0 ` + width + " " + height +
		`" font-family="sans-serif" font-size="13" fill="#1d2129">` + "\n<title>" + title + "</title>\n" +
		`<rect width="100%" height="100%" fill="#fff"/>` + "\n" + d.body.String() + "</svg>\n")
}

func (d *drawing) top() float64 { return float64(svgTop + d.rows*svgRow) }

// bars adds a row, with its bars end to end.
func (d *drawing) bars(label, value string, bars ...Bar) {
	const mostLetters = 26
	if letters := []rune(label); len(letters) > mostLetters {
		label = string(letters[:mostLetters-1]) + "…"
	}
	x := float64(svgLabels)
	d.text(16, d.top()+17, label)
	for _, b := range bars {
		d.element("rect", "", "x", pixels(x), "y", pixels(d.top()+4), "width", pixels(b.Share*svgPlot), "height", "16", "fill", colour(b.Language))
		x += b.Share * svgPlot
	}
	d.text(x+8, d.top()+17, value)
	d.rows++
}

func (d *drawing) text(x, y float64, text string) {
	if text != "" {
		d.element("text", text, "x", pixels(x), "y", pixels(y))
	}
}

func (d *drawing) element(name, text string, attributes ...string) {
	d.body.WriteString("<" + name)
	for i := 0; i < len(attributes); i += 2 {
		d.body.WriteString(" " + attributes[i] + `="` + attributes[i+1] + `"`)
	}
	legal := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
	d.body.WriteString(">" + html.EscapeString(legal) + "</" + name + ">\n")
}

func pixels(n float64) string { return strconv.FormatFloat(math.Round(n*100)/100, 'f', -1, 64) }

// colour writes a language's hue as RGB, or grey for one that the model lacks.
func colour(l Language) string {
	const saturation, lightness = 0.75, 0.42
	if !strings.HasPrefix(l.Class, "hue") {
		return "#5c6270"
	}
	code := "#"
	for _, n := range []float64{0, 8, 4} {
		k := math.Mod(n+float64(l.Hue)/30, 12)
		level := lightness - saturation*lightness*max(-1, min(k-3, 9-k, 1))
		code += strconv.FormatInt(256+int64(math.Round(255*level)), 16)[1:]
	}
	return code
}
