package verbs

import (
	"crosscurrent/models"
	"crosscurrent/models/benefit"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/containment"
	"crosscurrent/models/cumulative"
	"crosscurrent/models/fixedthreshold"
	"crosscurrent/models/lattice"
	"crosscurrent/models/majority"
	"crosscurrent/models/multicascade"
)

// blanks returns each model with its fields unset.
func blanks() []models.Model {
	return []models.Model{
		new(classic.IndependentCascade),
		new(classic.LinearThreshold),
		new(competitive.Model),
		new(benefit.Model),
		new(multicascade.Model),
		new(cumulative.Model),
		new(lattice.Model),
		new(fixedthreshold.Model),
		new(majority.Model),
		new(containment.Model),
	}
}
