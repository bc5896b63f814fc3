package weights

// Spread returns a table of len(shared) labels, in which each label's weight
// has had added to it those in the further columns that shared lists for it.
func (t *Table) Spread(shared [][]uint16) *Table {
	spread := &Table{keys: t.keys, width: Width(len(shared))}
	spread.rows = make([]int8, (t.keys.Len()+1)*spread.width+Lanes)
	sharers := make([][]int, t.width)
	for label, columns := range shared {
		sharers[label] = append(sharers[label], label)
		for _, column := range columns {
			sharers[column] = append(sharers[column], label)
		}
	}
	for i := 1; i <= t.keys.Len(); i++ {
		row := spread.rows[i*spread.width:]
		for column, weight := range t.rows[i*t.width : (i+1)*t.width] {
			if weight == 0 {
				continue
			}
			for _, label := range sharers[column] {
				row[label] = int8(max(-127, min(127, int(row[label])+int(weight))))
			}
		}
	}
	return spread
}
