//go:build unix

package main

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// How long a frame of an animation shows, in hundredths of a second.
const frameDelay, lastDelay = 160, 500

func rasterise(svg string) ([]byte, error) {
	convert := exec.Command("rsvg-convert")
	convert.Stdin = strings.NewReader(svg)
	picture, err := convert.Output()
	if err != nil {
		return nil, fmt.Errorf("rsvg-convert: %w", err)
	}
	return picture, nil
}

func (s scene) write(frames []string) error {
	if !strings.HasSuffix(s.file, ".gif") {
		picture, err := rasterise(frames[len(frames)-1])
		if err != nil {
			return err
		}
		return os.WriteFile(s.file, picture, 0o644)
	}
	var images []image.Image
	for _, frame := range frames {
		picture, err := rasterise(frame)
		if err != nil {
			return err
		}
		decoded, err := png.Decode(bytes.NewReader(picture))
		if err != nil {
			return err
		}
		images = append(images, decoded)
	}
	var out bytes.Buffer
	if err := gif.EncodeAll(&out, animate(images)); err != nil {
		return err
	}
	return os.WriteFile(s.file, out.Bytes(), 0o644)
}

// animate uses the commonest colours, and leaves clear whatever a frame does not change, which keeps the file small.
func animate(images []image.Image) *gif.GIF {
	bounds, counts := images[0].Bounds(), map[color.Color]int{}
	each := func(visit func(x, y int)) {
		for y := range bounds.Dy() {
			for x := range bounds.Dx() {
				visit(x, y)
			}
		}
	}
	for _, picture := range images {
		each(func(x, y int) { counts[picture.At(x, y)]++ })
	}
	commonest := slices.SortedFunc(maps.Keys(counts), func(a, b color.Color) int { return counts[b] - counts[a] })
	opaque := color.Palette(commonest[:min(len(commonest), 255)])
	index := map[color.Color]uint8{}
	for _, c := range commonest {
		index[c] = uint8(1 + opaque.Index(c))
	}
	animation := new(gif.GIF)
	for at, picture := range images {
		frame := image.NewPaletted(bounds, append(color.Palette{color.Transparent}, opaque...))
		each(func(x, y int) {
			if at == 0 || picture.At(x, y) != images[at-1].At(x, y) {
				frame.SetColorIndex(x, y, index[picture.At(x, y)])
			}
		})
		animation.Image, animation.Delay = append(animation.Image, frame), append(animation.Delay, frameDelay)
		animation.Disposal = append(animation.Disposal, gif.DisposalNone)
	}
	animation.Delay[len(images)-1] = lastDelay
	return animation
}
