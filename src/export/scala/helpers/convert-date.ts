const EARLIEST = -62135596800000;
const LATEST = 253402300799999;
const ISO_TEXT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?:Z|([-+])(0\d|1[0-7]):?([0-5]\d))?)?$/;

/** The date step as the first release exported it. */
export const CONVERT_DATE_HELPERS = String.raw`
/** Converts between iso, millis, seconds and patterns, in UTC and within the years 1 to 9999. */
def convertDate(from: String, to: String): Reads[JsValue] = {
  val units = Map("millis" -> 1L, "seconds" -> 1000L)
  lazy val parser = dateFormat(from)
  lazy val printer = dateFormat(to)
  def inYears(millis: BigDecimal) = millis >= ${EARLIEST}L && millis < ${LATEST + 1}L
  def parse(text: String) = if (from == "iso") isoInstant(text) else Instant.from(parser.parse(text))
  val time: Reads[Long] =
    if (units.contains(from))
      Reads.of[JsNumber].map(_.value * units(from))
        .filter(JsonValidationError("error.expected.date"))(inYears)
        .map(_.bigDecimal.setScale(0, RoundingMode.FLOOR).longValue)
    else
      Reads.of[String].map(text => Try(parse(text).toEpochMilli).toOption)
        .collect(JsonValidationError("error.expected.date.isoformat", from)) {
          case Some(millis) if inYears(BigDecimal(millis)) => millis
        }
  time.map[JsValue] { millis =>
    if (units.contains(to)) JsNumber(Math.floorDiv(millis, units(to)))
    else if (to == "iso") JsString(Instant.ofEpochMilli(millis).toString)
    else JsString(printer.format(Instant.ofEpochMilli(millis)))
  }
}

/** Parts that the pattern lacks are read as those of 1970-01-01T00:00. */
def dateFormat(pattern: String): DateTimeFormatter =
  new DateTimeFormatterBuilder()
    .appendPattern(pattern)
    .parseDefaulting(ChronoField.ERA, 1)
    .parseDefaulting(ChronoField.YEAR_OF_ERA, 1970)
    .parseDefaulting(ChronoField.MONTH_OF_YEAR, 1)
    .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
    .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
    .parseDefaulting(ChronoField.MINUTE_OF_HOUR, 0)
    .parseDefaulting(ChronoField.SECOND_OF_MINUTE, 0)
    .toFormatter(Locale.US)
    .withResolverStyle(ResolverStyle.STRICT)
    .withZone(ZoneOffset.UTC)

/** A date, or a date and time with or without an offset. It throws on anything else. */
def isoInstant(text: String): Instant = {
  val found = isoText.pattern.matcher(text)
  require(found.matches() && !text.startsWith("0000"))
  def part(group: Int) = Option(found.group(group)).fold(0)(_.toInt)
  val nanos = Option(found.group(7)).fold(0)(_.padTo(9, '0').toInt)
  val offset = (part(9) * 60 + part(10)) * (if (found.group(8) == "-") -60 else 60)
  LocalDateTime.of(part(1), part(2), part(3), part(4), part(5), part(6), nanos)
    .toInstant(ZoneOffset.ofTotalSeconds(offset))
}

lazy val isoText: Regex = (
  """${ISO_TEXT.source.replace("(?:Z", '""" +\n    """$&')}"""
).r
`;
