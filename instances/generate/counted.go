package generate

var countedFamilies []Family
