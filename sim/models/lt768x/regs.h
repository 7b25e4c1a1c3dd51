/* SPDX-License-Identifier: GPL-2.0 */
/* Registers by their datasheet names. A wide field is named by its low byte. */
#ifndef SIM_LT768X_REGS_H
#define SIM_LT768X_REGS_H

#define STSR_WRITE_FULL		0x80
#define STSR_WRITE_EMPTY	0x40
#define STSR_READ_FULL		0x20
#define STSR_READ_EMPTY		0x10
#define STSR_BUSY		0x08
#define STSR_RAM_READY		0x04
#define STSR_INHIBITED		0x02
#define STSR_INTERRUPT		0x01

#define SRR			0x00
#define SRR_PLL			0x80
#define SRR_RESET		0x01
#define CCR			0x01
#define CCR_PLL			0x80
#define CCR_KEYPAD		0x20
#define CCR_I2C_MASTER		0x04
#define CCR_SPI_MASTER		0x02
#define CCR_16_BITS		0x01
#define MACR			0x02
#define ICR			0x03
#define ICR_ACTIVE_HIGH		0x80
#define ICR_TEXT		0x04
#define MRWDP			0x04
#define PPLLC1			0x05
#define CPLLC2			0x0a

#define INTEN			0x0b
#define INTF			0x0c
#define MINTFR			0x0d
#define INT_WAKE		0x80
#define INT_EXTERNAL		0x40
#define INT_I2C			0x20
#define INT_VSYNC		0x10
#define INT_KEYS		0x08
#define INT_ENGINE		0x04
#define INT_PWM0		0x01
#define PUENR			0x0e
#define PSFSR			0x0f

#define MPWCTR			0x10
#define MPWCTR_PIP1		0x80
#define MPWCTR_SELECT_PIP2	0x10
#define MPWCTR_DE_ONLY		0x01
#define PIPCDEP			0x11
#define DPCR			0x12
#define DPCR_FALLING		0x80
#define DPCR_ON			0x40
#define DPCR_BARS		0x20
#define DPCR_MUST_BE_0		0x10
#define DPCR_VDIR		0x08
#define PCSR			0x13
#define PCSR_HSYNC_HIGH		0x80
#define PCSR_VSYNC_HIGH		0x40
#define PCSR_DE_LOW		0x20
#define HDWR			0x14
#define HDWFTR			0x15
#define HNDR			0x16
#define HNDFTR			0x17
#define HSTR			0x18
#define HPWR			0x19
#define VDHR			0x1a
#define VNDR			0x1c
#define VSTR			0x1e
#define VPWR			0x1f
#define MISA			0x20
#define MIW			0x24
#define MWULX			0x26
#define MWULY			0x28
#define PWDULX			0x2a
#define PWDULY			0x2c
#define PISA			0x2e
#define PIW			0x32
#define PWIULX			0x34
#define PWIULY			0x36
#define PWW			0x38
#define PWH			0x3a
#define GTCCR			0x3c
#define GTCCR_GAMMA		0x80
#define GTCCR_GRAPHIC		0x10
#define GTCCR_TEXT		0x02
#define GTCCR_BLINK		0x01
#define BTCR			0x3d
#define CURHS			0x3e
#define CURVS			0x3f
#define GCHP			0x40
#define GCVP			0x42
#define GCC0			0x44
#define GCC1			0x45

#define CVSSA			0x50
#define CVS_IMWTH		0x54
#define AWUL_X			0x56
#define AWUL_Y			0x58
#define AW_WTH			0x5a
#define AW_HT			0x5c
#define AW_COLOR		0x5e
#define AW_COLOR_READ_CURSOR	0x08
#define AW_COLOR_LINEAR		0x04
#define CURH			0x5f
#define CURV			0x61
#define F_CURX			0x63
#define F_CURY			0x65
#define DCR0			0x67
#define DCR_START		0x80
#define DCR0_FILL		0x20
#define DLHSR			0x68
#define DLHER			0x6c
#define DTPH			0x70
#define DCR1			0x76
#define DCR1_FILL		0x40
#define ELL_A			0x77
#define ELL_B			0x79
#define DEHR			0x7b

#define PSCLR			0x84
#define PMUXR			0x85
#define PCFGR			0x86
/* Timer 0's bits; timer 1's are four places higher. */
#define PCFGR_INVERT		0x04
#define PCFGR_RELOAD		0x02
#define PCFGR_RUN		0x01
#define PCFGR_DEAD_ZONE		0x08
#define DZ_LENGTH		0x87
#define TCMPB0			0x88
#define TCNTB0			0x8a

#define BLT_CTRL0		0x90
#define BLT_CTRL0_START		0x10
#define BLT_CTRL0_PATTERN_16	0x01
#define BLT_CTRL1		0x91
#define BLT_COLR		0x92
#define S0_STR			0x93
#define S1_STR			0x9d
#define DT_STR			0xa7
/* Offsets from each of the three addresses above. */
#define BLT_IMAGE_WIDTH		4
#define BLT_IMAGE_X		6
#define BLT_IMAGE_Y		8
#define BLT_WTH			0xb1
#define BLT_HIG			0xb3
#define APB_CTRL		0xb5

#define DMA_CTRL		0xb6
#define DMA_CTRL_START		0x01
#define SFL_CTRL		0xb7
#define SFL_CTRL_FLASH1		0x80
#define SFL_CTRL_DMA		0x40
#define SFL_CTRL_32_BITS	0x20
#define SPIDR			0xb8
#define SPIMCR2			0xb9
#define SPIMCR2_INTERRUPT	0x40
#define SPIMCR2_SELECT1		0x20
#define SPIMCR2_ACTIVE		0x10
#define SPIMSR			0xba
#define SPIMSR_TX_EMPTY		0x80
#define SPIMSR_TX_FULL		0x40
#define SPIMSR_RX_EMPTY		0x20
#define SPIMSR_RX_FULL		0x10
/* SPIMCR2 masks these two with the same bits. */
#define SPIMSR_OVERFLOW		0x08
#define SPIMSR_IDLE		0x04
#define SPI_DIVSOR		0xbb
#define DMA_SSTR		0xbc
#define DMA_DX			0xc0
#define DMA_DY			0xc2
#define DMAW_WTH		0xc6
#define DMAW_HIGH		0xc8
#define DMA_SWTH		0xca

#define CCR0			0xcc
#define CCR1			0xcd
#define CCR1_TRANSPARENT	0x40
#define CCR1_ROTATE		0x10
#define FLDR			0xd0
#define F2FSSR			0xd1
#define FGCR			0xd2
#define BGCR			0xd5
#define CGRAM_STR		0xdb

#define PMU			0xdf
#define PMU_ENTER		0x80
#define SDRAR			0xe0
#define SDRAR_SELF_REFRESH	0x80
#define SDRMD			0xe1
#define SDR_REF			0xe2
#define SDRCR			0xe4
#define SDRCR_WARN		0x08
#define SDRCR_TIMING		0x04
#define SDRCR_POWER_SAVE	0x02
#define SDRCR_INIT		0x01

#define I2CMCK			0xe5
#define I2CMTXR			0xe7
#define I2CMRXR			0xe8
#define I2CMCMD			0xe9
#define I2CMCMD_START		0x80
#define I2CMCMD_STOP		0x40
#define I2CMCMD_READ		0x20
#define I2CMCMD_WRITE		0x10
#define I2CMCMD_NACK		0x08
#define I2CMST			0xea
#define I2CMST_NO_ACK		0x80
#define I2CMST_BUS_BUSY		0x40
#define I2CMST_TRANSFER		0x02

#define GPIOAD			0xf0
#define GPIOA			0xf1
#define GPIOB			0xf2
#define GPIOCD			0xf3
#define GPIOC			0xf4
#define GPIODD			0xf5
#define GPIOD			0xf6

#define KSCR1			0xfb
#define KSCR1_LONG		0x40
#define KSCR1_REPEAT		0x08
#define KSCR2			0xfc
#define KSCR2_WAKE		0x80
#define KSCR2_RELEASE		0x40
#define KSDR1			0xfd
#define KSDR3			0xff

#endif
