package reproduce

var countedExperiments []Experiment
