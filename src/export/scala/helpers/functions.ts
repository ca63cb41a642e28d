/** The functions of expressions. */
export const FUNCTION_HELPERS = String.raw`
def exists(operand: Expr): Expr = computed(operand.maybe.map(_.isDefined))

def existsAny(found: Expr): Expr = computed(found.as[JsArray].map(_.value.nonEmpty))

def typeOf(operand: Expr): Expr = computed(operand.value.map {
  case _: JsObject  => "object"
  case _: JsArray   => "array"
  case _: JsString  => "string"
  case _: JsNumber  => "number"
  case _: JsBoolean => "boolean"
  case JsNull       => "null"
})

def lengthOf(operand: Expr): Expr = computed(operand.value.flatMap[Int] {
  case JsArray(items) => Reads.pure(items.size)
  case JsString(text) => Reads.pure(text.length)
  case obj: JsObject  => Reads.pure(obj.keys.size)
  case _              => operand.mustBe("jsarray")
})

/** An item in an array, a piece in a text, or a key in an object. */
def contains(whole: Expr, part: Expr): Expr = computed(whole.value.flatMap[Boolean] {
  case JsArray(items) => part.value.map(item => items.contains(item))
  case JsString(text) => part.value.andThen(Reads.of[String]).map(piece => text.contains(piece))
  case obj: JsObject  => part.value.andThen(Reads.of[String]).map(key => obj.keys(key))
  case _              => whole.mustBe("jsarray")
})

def textOf(operand: Expr): Expr = computed(operand.value.flatMapResult(plainText))

def numberOf(operand: Expr): Expr = computed(operand.value.flatMapResult(toNumber))

def upper(text: Expr): Expr = computed(text.as[String].map(upperCase))

def lower(text: Expr): Expr = computed(text.as[String].map(lowerCase))

def trim(text: Expr): Expr = computed(text.as[String].map(_.trim))

def startsWith(text: Expr, start: Expr): Expr =
  computed(for (a <- text.as[String]; b <- start.as[String]) yield a.startsWith(b))

def endsWith(text: Expr, ending: Expr): Expr =
  computed(for (a <- text.as[String]; b <- ending.as[String]) yield a.endsWith(b))

def matches(text: Expr, regex: Regex): Expr = computed(text.as[String].map(regex.matches(_)))

def replaceIn(text: Expr, find: Expr, by: Expr): Expr =
  computed(for (a <- text.as[String]; b <- find.as[String]; c <- by.as[String]) yield replaced(a, b, c))

/** Replaces each key of the table by its value, one key after another. */
def substitute(text: Expr, table: Expr): Expr = computed(text.as[String].flatMap { start =>
  table.as[JsObject].flatMapResult(_.fields.foldLeft[JsResult[String]](JsSuccess(start)) {
    case (sofar, (find, by)) => for (a <- sofar; b <- plainText(by)) yield replaced(a, find, b)
  })
})

def replaced(text: String, find: String, by: String): String = if (find.isEmpty) text else text.replace(find, by)

def split(text: Expr, separator: Expr): Expr =
  computed(for (a <- text.as[String]; b <- separator.as[String]) yield pieces(a, b))

def join(array: Expr, separator: Expr): Expr = computed(for {
  items <- array.as[JsArray]
  glue  <- separator.as[String]
  texts <- inTurn(items.value.toSeq.map(item => Reads(_ => plainText(item))))
} yield texts.mkString(glue))

/** A part of a text or an array. Negative positions count from the end. */
def slice(whole: Expr, from: Expr, until: Expr = lit(Int.MaxValue)): Expr = {
  def range(size: Int) = inTurn(Seq(from.as[JsNumber], until.as[JsNumber]))
    .flatMap(numbers => inTurn(numbers.map(number => Reads(_ => number.validate[Int]))))
    .map(_.map(position => if (position < 0) size + position else position))
  computed(whole.value.flatMap[JsValue] {
    case JsArray(items) => range(items.size).map(at => JsArray(items.slice(at(0), at(1) max 0)))
    case JsString(text) => range(text.length).map(at => JsString(text.slice(at(0), at(1))))
    case _              => whole.mustBe("jsarray")
  })
}

def reverse(array: Expr): Expr = computed(array.as[JsArray].map(items => JsArray(items.value.reverse)))

def count(array: Expr, wanted: Expr): Expr =
  computed(for (items <- array.as[JsArray]; item <- wanted.value) yield items.value.count(_ == item))

def sum(array: Expr): Expr = computed(array.as[JsArray].flatMapResult {
  _.value.foldLeft[JsResult[JsValue]](JsSuccess(JsNumber(0))) { (total, item) =>
    for (a <- total; b <- item.validate[JsNumber]; c <- calculate(a.as[BigDecimal], b.value)(_.add(_))) yield c
  }
})

/** Of the items of one array, or of two values. */
def least(operands: Expr*): Expr = extreme(operands, jsonOrder)

/** Of the items of one array, or of two values. */
def greatest(operands: Expr*): Expr = extreme(operands, jsonOrder.reverse)

def extreme(operands: Seq[Expr], order: Ordering[JsValue]): Expr = computed {
  val array = if (operands.size == 1) operands.head else arrayOf(operands: _*)
  array.value.andThen(Reads.of[JsArray])
    .filter(JsonValidationError("error.minLength", 1))(_.value.nonEmpty)
    .map(_.value.reduceLeft((best, item) => if (order.lt(item, best)) item else best))
}

def abs(number: Expr): Expr = computed(number.as[JsNumber].flatMapResult(adjust(_)(_.abs)))

/** Halves are rounded away from zero. */
def round(number: Expr, decimals: Expr = lit(0)): Expr = computed(number.as[JsNumber].flatMap { value =>
  decimals.as[JsNumber].andThen(Reads.of[Int])
    .filter(JsonValidationError("error.number.range"))(places => places >= 0 && places <= 100)
    .flatMapResult(places => adjust(value)(_.setScale(places, RoundingMode.HALF_UP)))
})

def floor(number: Expr): Expr =
  computed(number.as[JsNumber].flatMapResult(adjust(_)(_.setScale(0, RoundingMode.FLOOR))))

def ceil(number: Expr): Expr =
  computed(number.as[JsNumber].flatMapResult(adjust(_)(_.setScale(0, RoundingMode.CEILING))))

def adjust(number: JsNumber)(f: java.math.BigDecimal => java.math.BigDecimal): JsResult[JsValue] =
  inRange(number.value.bigDecimal).map(f).flatMap(resultOf)

def keysOf(obj: Expr): Expr = computed(obj.as[JsObject].map(_.keys.toSeq))

def valuesOf(obj: Expr): Expr = computed(obj.as[JsObject].map(_.values.toSeq))

def without(obj: Expr, key: Expr): Expr = computed(for (a <- obj.as[JsObject]; b <- key.as[String]) yield a - b)

def deepMerge(base: Expr, other: Expr): Expr =
  computed(for (a <- base.as[JsObject]; b <- other.as[JsObject]) yield a.deepMerge(b))
`;
