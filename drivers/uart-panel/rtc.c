// SPDX-License-Identifier: GPL-2.0
/* The panel's clock. It has two digits for the year, which count from 2000 here. */
#include <linux/rtc.h>

#include "ltpanel.h"

static int ltpanel_read_clock(struct ltpanel *panel, u8 *clock)
{
	static const u8 body[] = { LTP_READ_CLOCK };

	return ltpanel_request(panel, body, sizeof(body), clock, LTP_CLOCK_BYTES);
}

static int ltpanel_read_time(struct device *dev, struct rtc_time *time)
{
	u8 clock[LTP_CLOCK_BYTES];
	int ret = ltpanel_read_clock(dev_get_drvdata(dev), clock);

	if (ret)
		return ret;
	time->tm_year = clock[LTP_YEAR] + 100;
	time->tm_mon = clock[LTP_MONTH] - 1;
	time->tm_mday = clock[LTP_DAY];
	time->tm_hour = clock[LTP_HOUR];
	time->tm_min = clock[LTP_MINUTE];
	time->tm_sec = clock[LTP_SECOND];
	if (clock[LTP_YEAR] > 99 || rtc_valid_tm(time))
		return -EINVAL;
	/* The panel's numbering of weekdays is not documented. */
	rtc_time64_to_tm(rtc_tm_to_time64(time), time);
	return 0;
}

static int ltpanel_set_time(struct device *dev, struct rtc_time *time)
{
	u8 body[1 + LTP_CLOCK_BYTES] = { LTP_SET_CLOCK };
	u8 *clock = body + 1;
	struct rtc_time whole;

	/* Programs need not fill in the weekday. */
	rtc_time64_to_tm(rtc_tm_to_time64(time), &whole);
	clock[LTP_YEAR] = whole.tm_year - 100;
	clock[LTP_MONTH] = whole.tm_mon + 1;
	clock[LTP_DAY] = whole.tm_mday;
	clock[LTP_HOUR] = whole.tm_hour;
	clock[LTP_MINUTE] = whole.tm_min;
	clock[LTP_SECOND] = whole.tm_sec;
	clock[LTP_WEEKDAY] = whole.tm_wday;
	return ltpanel_request(dev_get_drvdata(dev), body, sizeof(body), NULL, 0);
}

static const struct rtc_class_ops ltpanel_rtc_ops = {
	.read_time = ltpanel_read_time,
	.set_time = ltpanel_set_time,
};

int ltpanel_add_rtc(struct ltpanel *panel, struct device *dev)
{
	u8 clock[LTP_CLOCK_BYTES];
	struct rtc_device *rtc;
	int ret;

	ret = ltpanel_read_clock(panel, clock);
	if (ret == -ENOMEM)
		return ret;
	if (ret && ret != -EOPNOTSUPP)
		dev_warn(dev, "no RTC, as the clock cannot be read: %pe\n", ERR_PTR(ret));
	if (ret)
		return 0;

	rtc = devm_rtc_allocate_device(dev);
	if (IS_ERR(rtc))
		return PTR_ERR(rtc);
	rtc->ops = &ltpanel_rtc_ops;
	rtc->range_min = RTC_TIMESTAMP_BEGIN_2000;
	rtc->range_max = RTC_TIMESTAMP_END_2099;
	clear_bit(RTC_FEATURE_UPDATE_INTERRUPT, rtc->features);
	return devm_rtc_register_device(rtc);
}
