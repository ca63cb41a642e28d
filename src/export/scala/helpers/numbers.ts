import { MAX_EXPONENT } from "../../../json/values/decimal.ts";

/** Arithmetic as the engine does it. */
export const NUMBER_HELPERS = String.raw`
def absolute(number: BigDecimal): Reads[BigDecimal] = tidied(number.bigDecimal.abs)

def rounded(number: BigDecimal, decimals: BigDecimal, mode: RoundingMode): Reads[BigDecimal] =
  if (!decimals.isValidInt) Reads.failed("error.expected.int")
  else if (decimals < 0 || decimals > 100 || !inRange(number)) Reads.failed("error.number.range")
  else tidied(number.bigDecimal.setScale(decimals.toInt, mode))

/** As text with exactly so many decimals. */
def withDecimals(number: BigDecimal, decimals: BigDecimal): Reads[String] =
  wholeWithin(decimals, 0, 100).flatMap { places =>
    if (inRange(number)) Reads.pure(number.bigDecimal.setScale(places, RoundingMode.HALF_UP).toPlainString)
    else Reads.failed("error.number.range")
  }

/** To 34 digits for a whole exponent, and otherwise to the 15 that a Double gets right. */
def raised(base: BigDecimal, exponent: BigDecimal): Reads[BigDecimal] = {
  val x = base.bigDecimal.round(DECIMAL128)
  lazy val approximate = StrictMath.pow(x.doubleValue, exponent.toDouble)
  if (!inRange(base) || !inRange(exponent)) Reads.failed("error.number.range")
  else if (base == 0 && exponent < 0) Reads.failed("error.division.zero")
  else if (exponent.isWhole) wholeWithin(exponent, -999, 999).flatMap { times =>
    val exact = x.stripTrailingZeros.pow(times.abs)
    tidied(if (times < 0) java.math.BigDecimal.ONE.divide(exact, DECIMAL128) else exact.round(DECIMAL128))
  }
  else if (base < 0) Reads(_ => JsError(JsonValidationError("error.min", 0)))
  else if (approximate.isNaN || approximate.isInfinite) Reads.failed("error.number.range")
  else tidied(new java.math.BigDecimal(approximate, new java.math.MathContext(15)))
}

def squareRoot(number: BigDecimal): Reads[BigDecimal] =
  if (!inRange(number)) Reads.failed("error.number.range")
  else if (number < 0) Reads(_ => JsError(JsonValidationError("error.min", 0)))
  else tidied(number.bigDecimal.sqrt(DECIMAL128))

def asInt(number: BigDecimal): Reads[Int] =
  if (number.isValidInt) Reads.pure(number.toInt) else Reads.failed("error.expected.int")

def wholeWithin(number: BigDecimal, least: Int, most: Int): Reads[Int] =
  if (!number.isValidInt) Reads.failed("error.expected.int")
  else if (number < least || number > most) Reads.failed("error.number.range")
  else Reads.pure(number.toInt)

def divide(a: BigDecimal, b: BigDecimal): Reads[BigDecimal] =
  if (b == 0 && inRange(a)) Reads.failed("error.division.zero") else calculate(a, b)(_ / _)

/** BigDecimal's own % throws if the quotient has more than 34 digits. */
def remainder(a: BigDecimal, b: BigDecimal): Reads[BigDecimal] =
  if (b == 0 && inRange(a)) Reads.failed("error.division.zero")
  else calculate(a, b)((x, y) => BigDecimal.exact(x.bigDecimal.remainder(y.bigDecimal)))

/** Arithmetic to 34 digits, in which a number out of range is an error. */
def calculate(a: BigDecimal, b: BigDecimal)(op: (BigDecimal, BigDecimal) => BigDecimal): Reads[BigDecimal] =
  if (!inRange(a) || !inRange(b)) Reads.failed("error.number.range")
  else tidied(op(new BigDecimal(a.bigDecimal, DECIMAL128), b).bigDecimal.round(DECIMAL128))

/** Without zeros at the end of its decimals, and up to 40 digits without an exponent: 100, not 1E+2. */
def tidied(number: java.math.BigDecimal): Reads[BigDecimal] = {
  val bare = BigDecimal.exact(number.stripTrailingZeros)
  if (!inRange(bare)) Reads.failed("error.number.range")
  else Reads.pure(if (bare.scale < 0 && bare.precision - bare.scale <= 40) bare.setScale(0) else bare)
}

/** Whether its exponent is within the range of IEEE 754 decimal128. */
def inRange(n: BigDecimal): Boolean = n.signum == 0 || (n.precision - 1L - n.scale).abs <= ${MAX_EXPONENT}
`;
