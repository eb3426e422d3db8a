package models_test

import (
	"context"
	"fmt"
	"log"

	"crosscurrent/engine/read"
	"crosscurrent/models"
	"crosscurrent/models/classic"
)

func ExampleLearn() {
	ctx := context.Background()
	g, err := read.Graph(ctx, []byte("source,target\nana,ben\nben,cem"), read.Options{})
	if err != nil {
		log.Fatal(err)
	}
	const actions = `item,node,time
tea,ana,2026-03-02
tea,ben,2026-03-04
tea,cem,2026-03-05
jam,ana,2026-04-01`
	learnt, err := models.Learn(ctx, g, []byte(actions), models.LearnOptions{Method: "counts"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(learnt.Graph.Probability, learnt.Evidence.Tries)
	// Output: [0.5 1] 3
}

func ExampleCalibrate() {
	ctx := context.Background()
	g, err := read.Graph(ctx, []byte("source,target,probability\nhub,a,0.1\nhub,b,0.1\nhub,c,0.1\nhub,d,0.1"), read.Options{})
	if err != nil {
		log.Fatal(err)
	}
	options := models.CalibrateOptions{Reached: &models.Reached{Count: 3}}
	options.Seeds, options.Exact = []string{"hub"}, true
	fitted, err := models.Calibrate(ctx, g, classic.IndependentCascade{}, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f %.1f\n", fitted.Scale, fitted.Interval)
	// Output: 5.0 [0.7 9.3]
}
