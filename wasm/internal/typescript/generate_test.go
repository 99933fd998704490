package typescript

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/gossiplab/gossiplab/internal/picture/film"
	"github.com/gossiplab/gossiplab/internal/picture/scene"
	"github.com/gossiplab/gossiplab/internal/sim/task"
	"github.com/gossiplab/gossiplab/internal/site"
	"github.com/gossiplab/gossiplab/internal/site/lesson"
	"github.com/gossiplab/gossiplab/internal/site/lesson/quiz"
	"github.com/gossiplab/gossiplab/internal/site/link"
	"github.com/gossiplab/gossiplab/wasm/internal/service"
	"github.com/gossiplab/gossiplab/wasm/internal/toolbox"
	"github.com/gossiplab/gossiplab/wasm/internal/worker"
)

var update = flag.Bool("update", false, "rewrite web/src/messages/generated.ts")

func TestThePagesTypesAreCurrent(t *testing.T) {
	declared := Declarations{Names: map[string]string{
		"run.Record":       "RunRecord",
		"service.planned":  "Plan",
		"service.played":   "Result",
		"lesson.Page":      "Lesson",
		"quiz.Question":    "LessonQuestion",
		"experiment.Chart": "Experiment",
		"film.Phase":       "PhaseSpan",
		"link.Trend":       "TrendPlan",
		"quiz.Trend":       "TrendResult",
		"task.Name":        "TaskName",
		"scene.View":       "ViewEntry",
	}, Unions: map[reflect.Type][]string{}}
	addUnion := func(value any) {
		t := reflect.TypeOf(value)
		declared.Unions[t] = append(declared.Unions[t], fmt.Sprint(value))
		slices.Sort(declared.Unions[t])
	}
	for _, view := range scene.Views {
		addUnion(view.Name)
	}
	for _, chart := range link.Charts {
		addUnion(chart.Name)
	}
	for _, one := range task.All {
		addUnion(one.Name)
	}
	for _, kind := range film.PartKinds {
		addUnion(kind.Name)
	}
	declared.Of(reflect.TypeFor[link.ChartName]())
	for _, value := range []any{service.News{}, site.Catalog{}, lesson.Page{}, quiz.Question{}, quiz.Solution{}, site.ScriptKit{}} {
		declared.Of(reflect.TypeOf(value))
	}
	text := "// Generated from Go, which has the comments, by: go test ./wasm/internal/typescript -update\n\n" +
		"/** The arguments and the answer of each method, by program. */\nexport interface Methods {\n"
	of := func(pointer any) string { return declared.Of(reflect.TypeOf(pointer).Elem()) }
	programs := map[string]worker.Methods{"engine": new(service.Service).Methods(), "toolbox": toolbox.Methods}
	for _, program := range slices.Sorted(maps.Keys(programs)) {
		text += "  " + program + ": " + map[string]string{"toolbox": `Methods["engine"] & `}[program] + "{\n"
		for _, name := range slices.Sorted(maps.Keys(programs[program])) {
			method := programs[program][name]
			text += fmt.Sprintf("    %s: { args: %s; value: %s };\n", name, of(method.Arguments), of(method.Answer))
		}
		text += "  };\n"
	}
	text += "}\n" + declared.String()

	const path = "../../../web/src/messages/generated.ts"
	if *update {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if saved, err := os.ReadFile(path); err != nil || string(saved) != text {
		t.Errorf("generated.ts is out of date (%v); run go test ./wasm/internal/typescript -update", err)
	}
}
