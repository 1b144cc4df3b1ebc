package generate

var integerFamilies []Family
