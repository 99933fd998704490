package run

import (
	"bytes"
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/gossiplab/gossiplab/internal/sim/setting"
)

// This file gives a record a field for each setting that the Record struct does not declare.

// FieldName returns the name of a setting's field.
func FieldName(name string) string { return strings.ReplaceAll(name, "-", "_") }

// ExtraSettings lists the settings that have no field in the Record struct. Their values are read from
// Record.Settings, so a new setting has a field at once, even in old records. Options that take text get no
// field.
var ExtraSettings = slices.DeleteFunc(slices.Clone(setting.Table), func(s *setting.Setting) bool {
	fields := reflect.VisibleFields(reflect.TypeFor[Record]())
	return s.TakesText() || slices.ContainsFunc(fields, func(field reflect.StructField) bool {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		return name == FieldName(s.Name)
	})
})

// ExtraValues returns the record's value of each of the ExtraSettings, as text.
func (r Record) ExtraValues() []string {
	given, values := setting.SplitQuery(r.Settings), make([]string, len(ExtraSettings))
	for i, s := range ExtraSettings {
		values[i] = cmp.Or(given[s.Name], s.Default)
	}
	return values
}

// Declared is a Record whose JSON lacks the ExtraSettings.
type Declared Record

// MarshalJSON adds the ExtraSettings to the declared fields.
func (r Record) MarshalJSON() ([]byte, error) {
	var declared bytes.Buffer
	encoder := json.NewEncoder(&declared)
	encoder.SetEscapeHTML(false) // the caller's encoder decides
	if err := encoder.Encode(Declared(r)); err != nil {
		return nil, err
	}
	object := bytes.TrimSuffix(declared.Bytes(), []byte("}\n"))
	for i, text := range r.ExtraValues() {
		s := ExtraSettings[i]
		var value any = text
		if number, err := strconv.ParseFloat(text, 64); err == nil && s.Numbers != nil {
			value = number
		}
		spelled, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		object = append(append(object, `,"`+FieldName(s.Name)+`":`...), spelled...)
	}
	return append(object, '}'), nil
}
