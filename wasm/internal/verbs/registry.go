package verbs

import (
	"crosscurrent/models"
	"crosscurrent/models/classic"
	"crosscurrent/models/competitive"
	"crosscurrent/models/multicascade"
)

// blanks returns each model with its fields unset.
func blanks() []models.Model {
	return []models.Model{
		new(classic.IndependentCascade),
		new(classic.LinearThreshold),
		new(competitive.Model),
		new(multicascade.Model),
	}
}
