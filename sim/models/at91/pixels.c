// SPDX-License-Identifier: GPL-2.0
/* The data path (37.5.2.2): DMA, serializer, palette, dithering, and the board's wires. */
#include "lcdc.h"

struct stream {
	struct lcdc *lcdc;
	unsigned int panel;
	u32 first, count;	/* the words that lcdc->burst holds */
};

static bool addressed_in_2d(const struct lcdc *lcdc)
{
	return lcdc->reg[DMACON] & DMACON_DMA2DEN;
}

static u32 line_words(const struct lcdc *lcdc)
{
	return lcdc->format.width * lcdc->format.bpp / 32;
}

u32 lcdc_word_address(const struct lcdc *lcdc, unsigned int panel, u32 word)
{
	u32 address = lcdc->base[panel] + 4 * word;
	u32 gap = lcdc_bits(lcdc->addressing, 15, 0);

	if (!addressed_in_2d(lcdc) || !line_words(lcdc))
		return address;
	if (lcdc_option(lcdc, AT91_ADDRINC_WORDS))
		gap *= 4;
	return address + word / line_words(lcdc) * gap;
}

static u32 fetch(struct stream *stream, u32 index)
{
	struct lcdc *lcdc = stream->lcdc;
	struct sim_chip *chip = &lcdc->chip;
	u32 words = lcdc_frame_words(lcdc);
	u32 run = addressed_in_2d(lcdc) ? line_words(lcdc) : words;
	const u8 *bytes;

	index = (index + words - lcdc->slip % words) % words;
	if (index - stream->first >= stream->count) {
		stream->first = index;
		stream->count = min(run - index % run, (u32)ARRAY_SIZE(lcdc->burst));
		if (!chip->host->dma_read(chip, lcdc_word_address(lcdc, stream->panel, index),
					  lcdc->burst, 4 * stream->count))
			sim_noise((u8 *)lcdc->burst, sizeof(lcdc->burst), index);
	}
	bytes = (const u8 *)&lcdc->burst[index - stream->first];
	return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (u32)bytes[3] << 24;
}

/* Tables 37-3 and 37-4: pixels fill each word from its low, or its high, end. */
static u32 serialize(struct stream *stream, u32 pixel)
{
	const struct lcdc_format *format = &stream->lcdc->format;
	u32 position = pixel * format->bpp;
	u64 first, second = 0, mask = (1ULL << format->bpp) - 1;
	u32 bit;

	if (addressed_in_2d(stream->lcdc))
		position += lcdc_bits(stream->lcdc->addressing, 28, 24);
	bit = position % 32;
	first = fetch(stream, position / 32);
	if (bit + format->bpp > 32)
		second = fetch(stream, position / 32 + 1);
	if (format->big_endian)
		return (first << 32 | second) >> (64 - bit - format->bpp) & mask;
	return (second << 32 | first) >> bit & mask;
}

static u8 widen(u32 value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

/* Splits 16 bits into three channels, the lowest first. */
static void split_16(const struct lcdc *lcdc, u32 value, u8 *channel)
{
	unsigned int i;

	if (!lcdc_soc(lcdc)->intensity ||
	    (lcdc->format.display == TFT && lcdc_option(lcdc, AT91_WIRING_565))) {
		channel[0] = widen(lcdc_bits(value, 4, 0), 5);
		channel[1] = widen(lcdc_bits(value, 10, 5), 6);
		channel[2] = widen(lcdc_bits(value, 15, 11), 5);
		return;
	}
	for (i = 0; i < 3; i++) {
		u32 five = lcdc_bits(value, 5 * i + 4, 5 * i);

		if (lcdc_option(lcdc, AT91_INTENSITY_WIRED))
			channel[i] = widen(five << 1 | lcdc_bits(value, 15, 15), 6);
		else
			channel[i] = widen(five, 5);
	}
}

/* Table 37-7: the share of frames, of 255, in which the @dot-th dot of a line is on. */
static u8 dither(const struct lcdc *lcdc, u32 level, u32 dot)
{
	static const struct {
		u8 reg, frames;
	} patterns[16] = {
		[1] = { DP6_7, 7 }, { DP4_5, 5 }, { DP3_4, 4 }, { DP2_3, 3 }, { DP3_5, 5 },
		{ DP4_7, 7 }, { DP1_2, 2 }, { DP4_7, 7 }, { DP3_5, 5 }, { DP2_3, 3 },
		{ DP5_7, 7 }, { DP3_4, 4 }, { DP4_5, 5 }, { DP6_7, 7 },
	};
	u32 frames = patterns[level].frames;
	u32 frame, on = 0;

	if (!frames)
		return level ? 255 : 0;
	for (frame = 0; frame < frames; frame++)
		on += lcdc->reg[patterns[level].reg] >> (4 * frame + 3 - dot % 4) & 1;
	if (level < 8)
		on = frames - on;
	return (255 * on + frames / 2) / frames;
}

static u32 mono_level(const struct lcdc *lcdc, u32 value)
{
	if (lcdc->format.bpp == 4)
		return value;
	if (!lcdc_soc(lcdc)->intensity && lcdc_option(lcdc, AT91_MONO_FROM_TOP))
		return lcdc_bits(lcdc->lut[value], 15, 12);
	return lcdc_bits(lcdc->lut[value], 4, 1);
}

static void paint(const struct lcdc *lcdc, u32 value, u32 x, u8 *rgb)
{
	const struct lcdc_format *format = &lcdc->format;
	u8 channel[3] = { value, value >> 8, value >> 16 };
	unsigned int i;

	if (format->display == STN_MONO) {
		memset(rgb, dither(lcdc, mono_level(lcdc, value), x), 3);
		return;
	}
	if (format->bpp <= 16)
		split_16(lcdc, format->bpp == 16 ? value : lcdc->lut[value], channel);
	for (i = 0; i < 3; i++) {
		rgb[i] = channel[lcdc_option(lcdc, AT91_WIRING_RGB) ? 2 - i : i];
		if (format->display == STN_COLOUR)
			rgb[i] = dither(lcdc, rgb[i] >> 4, 3 * x + i);
	}
}

void lcdc_render(struct sim_chip *chip, u8 *rgb)
{
	struct lcdc *lcdc = to_lcdc(chip);
	const struct lcdc_format *format = &lcdc->format;
	bool negative = !(lcdc->reg[LCDCON2] & LCDCON2_INVVD) !=
			!lcdc_option(lcdc, AT91_DATA_INVERTED);
	struct sim_mode mode;
	u32 panel, x, y, i;

	lcdc_mode(chip, &mode);
	for (panel = 0; panel < format->panels; panel++) {
		struct stream stream = { .lcdc = lcdc, .panel = panel };

		for (y = 0; y < format->lines; y++) {
			for (x = 0; x < mode.hactive; x++, rgb += 3) {
				paint(lcdc, serialize(&stream, y * format->width + x), x, rgb);
				for (i = 0; negative && i < 3; i++)
					rgb[i] = ~rgb[i];
			}
		}
	}
}
