package reproduce

var integerExperiments []Experiment
