import { EPOCH_UNITS, HTTP_PATTERNS, type EpochUnit } from "../../../engine/dates/formats.ts";
import { ZONE_ABBREVIATIONS } from "../../../engine/dates/words.ts";
import { OWN_OFFSET } from "../../../engine/dates/zones.ts";
import { epochHelper } from "../date-calls.ts";

export const DATE_IMPORTS = [
  "java.math.RoundingMode",
  ...["Instant", "LocalDate", "LocalTime", "ZoneId", "ZoneOffset", "ZonedDateTime"].map(
    (name) => `java.time.${name}`,
  ),
  ...["DateTimeFormatter", "DateTimeFormatterBuilder", "ResolverStyle"].map(
    (name) => `java.time.format.${name}`,
  ),
  ...["ChronoField", "ChronoUnit", "TemporalQueries"].map((name) => `java.time.temporal.${name}`),
  "java.util.Locale",
  "scala.util.Success",
  "scala.util.Try",
  "scala.util.matching.Regex",
];

/** Scala for each unit of a number, given the decimals of a second that it counts. */
function forEachUnit(separator: string, write: (unit: EpochUnit, decimals: number) => string): string {
  const units = Object.keys(EPOCH_UNITS) as EpochUnit[];
  return units.map((unit) => write(unit, 9 - EPOCH_UNITS[unit])).join(separator);
}

const ABBREVIATIONS = Object.entries(ZONE_ABBREVIATIONS)
  .map(([name, hours], index) => `${index % 7 ? " " : "\n    "}"${name}" -> ${hours}`)
  .join(",");

const READERS = String.raw`
${forEachUnit("\n\n", (unit, decimals) => `def ${epochHelper("read", unit)}: Reads[ZonedDateTime] = fromEpoch(decimals = ${decimals})`)}

def fromEpoch(decimals: Int): Reads[ZonedDateTime] =
  readDate[JsNumber](JsonValidationError("error.expected.date")) { number =>
    val seconds = number.value.bigDecimal.movePointLeft(decimals)
    val whole = seconds.setScale(0, RoundingMode.FLOOR)
    val nanos = seconds.subtract(whole).movePointRight(9)
    Instant.ofEpochSecond(whole.longValueExact, nanos.longValue).atZone(ZoneOffset.UTC)
  }

/** A date, or a date and time. One without an offset is in the given zone. */
def fromIso(zone: String): Reads[ZonedDateTime] =
  readDate[String](JsonValidationError("error.expected.date.isoformat", "iso")) {
    case isoDateText(day, time, offset) =>
      val local = LocalDate.parse(day).atTime(Option(time).fold(LocalTime.MIDNIGHT)(LocalTime.parse(_)))
      local.atZone(ZoneId.of(Option(offset).fold(zone)(_.toUpperCase(Locale.ROOT))))
    case text => throw new IllegalArgumentException(text)
  }

lazy val isoDateText: Regex = {
  val clock = """\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?"""
  ("""(?i)(\d{4}-\d\d-\d\d)(?:[T ](""" + clock + """)(?: ?(Z|UTC|[-+][\d:]+)(?:\[[^\]]+\])?)?)?""").r
}

def fromHttp(zone: String): Reads[ZonedDateTime] =
  readDate[String](JsonValidationError("error.expected.date.isoformat", "http"))(
    abbreviationParser("${HTTP_PATTERNS.read}", zone)
  )

def fromPattern(pattern: String, zone: String): Reads[ZonedDateTime] =
  readDate[String](JsonValidationError("error.expected.date.isoformat", pattern))(patternParser(pattern, zone))

def fromAbbreviatedPattern(pattern: String, zone: String): Reads[ZonedDateTime] =
  readDate[String](JsonValidationError("error.expected.date.isoformat", pattern))(
    abbreviationParser(pattern, zone)
  )

/** Parts that the text lacks are those of 1970-01-01T00:00 in the given zone. */
def patternParser(pattern: String, zone: String): String => ZonedDateTime = {
  val builder = new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(pattern)
  val parser = builder.parseDefaulting(ChronoField.ERA, 1).toFormatter(Locale.US)
    .withResolverStyle(ResolverStyle.STRICT)
  text => {
    val parsed = parser.parse(text)
    def part(name: ChronoField, absent: Int) =
      if (parsed.isSupported(name)) parsed.getLong(name).toInt else absent
    val own = Option[ZoneId](parsed.query(TemporalQueries.offset))
      .orElse(Option(parsed.query(TemporalQueries.zoneId)))
    ZonedDateTime.of(
      part(ChronoField.YEAR, 1970), part(ChronoField.MONTH_OF_YEAR, 1), part(ChronoField.DAY_OF_MONTH, 1),
      part(ChronoField.HOUR_OF_DAY, 0), part(ChronoField.MINUTE_OF_HOUR, 0), part(ChronoField.SECOND_OF_MINUTE, 0),
      part(ChronoField.NANO_OF_SECOND, 0), own.getOrElse(ZoneId.of(zone))
    )
  }
}

/** Reads the letter z as a fixed offset. Java's own reading of names such as EST depends on its version. */
def abbreviationParser(pattern: String, zone: String): String => ZonedDateTime = {
  val hours = Map(${ABBREVIATIONS}
  )
  val names = hours.keys.mkString("(?i)(?<![a-z])(?:", "|", ")(?![a-z])").r
  def offsetOf(name: String) = ZoneOffset.ofHours(hours(name.toUpperCase(Locale.ROOT))).getId
  val parser = patternParser(pattern.replaceAll("z+(?=(?:[^']*'[^']*')*[^']*$)", "XXX"), zone)
  text => parser(names.replaceAllIn(text, name => offsetOf(name.matched)))
}

/** A date in the years 1 to 9999, from a function that throws on anything else. */
def readDate[A: Reads](error: JsonValidationError)(read: A => ZonedDateTime): Reads[ZonedDateTime] =
  Reads.of[A].map(value => Try(read(value)).filter(isInYears)).collect(error) { case Success(time) => time }

def isInYears(time: ZonedDateTime): Boolean =
  (1 to 9999).contains(time.withZoneSameInstant(ZoneOffset.UTC).getYear)
`;

const WRITERS = String.raw`
def inZone(zone: String): ZonedDateTime => ZonedDateTime = {
  val id = ZoneId.of(zone)
  _.withZoneSameInstant(id)
}

${forEachUnit("\n\n", (unit, decimals) => `def ${epochHelper("write", unit)}: ZonedDateTime => JsValue = toEpoch(perSecond = ${10 ** decimals})`)}

def toEpoch(perSecond: Int): ZonedDateTime => JsValue =
  time => JsNumber(BigDecimal(time.toEpochSecond) * perSecond + time.getNano / (1000000000 / perSecond))

def toIso: ZonedDateTime => JsValue = time => JsString(isoString(time))

/** As Instant writes it, but at the date's own offset. */
def isoString(time: ZonedDateTime): String =
  time.toLocalDateTime.toInstant(ZoneOffset.UTC).toString.stripSuffix("Z") + time.getOffset.getId

def toHttp: ZonedDateTime => JsValue = inZone("UTC").andThen(toPattern("${HTTP_PATTERNS.write}"))

/** The locale has English names, and the weeks of ISO 8601. */
def toWeekPattern(pattern: String): ZonedDateTime => JsValue = {
  val printer = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag("en-US-u-rg-frzzzz"))
  time => JsString(printer.format(time))
}

def toPattern(pattern: String): ZonedDateTime => JsValue = {
  val printer = DateTimeFormatter.ofPattern(pattern, Locale.US)
  time => JsString(printer.format(time))
}
`;

const FUNCTIONS = String.raw`
def parseDate(value: JsValue, pattern: String, zone: String): Reads[String] =
  dateArgument(value, zone)(fromPattern(pattern, _)).map(isoString)

def parseTimestamp(value: JsValue, unit: String, zone: String): Reads[String] =
  dateArgument(value, zone)(_ => fromEpoch(epochDecimals(unit))).map(isoString)

def parseDateText(value: JsValue, format: String, zone: String): Reads[String] =
  dateArgument(value, zone) { assumed =>
    if (format == "iso") fromIso(assumed)
    else if (format == "http") fromHttp(assumed)
    else fromAbbreviatedPattern(format, assumed)
  }.map(isoString)

def formatDate(date: String, pattern: String, zone: String): Reads[JsValue] =
  isoArgument(date, zone).map(toPattern(pattern))

def formatTimestamp(date: String, unit: String, zone: String): Reads[JsValue] =
  isoArgument(date, zone).map(toEpoch(BigInt(10).pow(epochDecimals(unit)).toInt))

def formatDateText(date: String, format: String, zone: String): Reads[JsValue] =
  isoArgument(date, zone)
    .map(if (format == "iso") toIso else if (format == "http") toHttp else toWeekPattern(format))

/** The decimals of a second that each unit counts. */
lazy val epochDecimals: Map[String, Int] = Map(${forEachUnit(", ", (unit, decimals) => `"${unit}" -> ${decimals}`)})

/** A date without a time stays one, unless hours or less are added. */
def addToDate(date: String, amount: BigDecimal, unit: String, zone: String): Reads[String] = {
  val size = ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT))
  isoArgument(date, zone).filter(JsonValidationError("error.expected.int"))(_ => amount.isValidInt)
    .map(time => Try(time.plus(amount.toLong, size)).filter(isInYears))
    .collect(JsonValidationError("error.expected.date")) {
      case Success(time) if size.isDateBased && !date.contains(":") => time.toLocalDate.toString
      case Success(time) => isoString(time)
    }
}

def dateDiff(start: String, end: String, unit: String, zone: String): Reads[BigDecimal] =
  for (first <- isoArgument(start, zone); last <- isoArgument(end, zone))
    yield BigDecimal(first.until(last, ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT))))

def isoArgument(date: String, zone: String): Reads[ZonedDateTime] =
  dateArgument(JsString(date), zone)(fromIso(_))

/** The zone "${OWN_OFFSET}" leaves the date at its own offset. */
def dateArgument(js: JsValue, zone: String)(read: String => Reads[ZonedDateTime]): Reads[ZonedDateTime] =
  Reads { _ =>
    if (zone == "${OWN_OFFSET}") read("UTC").reads(js)
    else if (Try(ZoneId.of(zone)).isSuccess) read(zone).map(inZone(zone)).reads(js)
    else JsError("error.expected.timezone")
  }
`;

/** The step and the functions on dates. */
export const DATE_HELPERS = [READERS, WRITERS, FUNCTIONS].join("");
