/** Expressions, their operators, and the steps that only evaluate one. */
export const EXPRESSION_HELPERS = String.raw`
def compute(expression: Expr): Reads[JsValue] = expression.value

/** Raises the error where the condition holds, and otherwise passes the value on. */
def failWhen(condition: Expr, path: JsPath = __, key: String = "error.invalid"): Reads[JsValue] =
  condition.as[Boolean].flatMap(holds => Reads[JsValue](js => if (holds) JsError(path, key) else JsSuccess(js)))

def ifThenElse(condition: Expr, yes: Step, no: Step): Reads[JsValue] =
  condition.as[Boolean].flatMap(holds => if (holds) yes.widen[JsValue] else no.widen[JsValue])

/** A computed value. Where it is missing, maybe gives None; a wrong type is reported at path. */
final case class Expr(value: Reads[JsValue], maybe: Reads[Option[JsValue]], path: JsPath = __) {
  def as[A](implicit reads: Reads[A]): Reads[A] = value.flatMapResult(js => under(path)(reads.reads(js)))
  def mustBe[A](kind: String): Reads[A] = Reads[A](_ => JsError(path, s"error.expected.$kind"))
}

def computed[A: Writes](reads: Reads[A]): Expr = {
  val value = reads.map(Json.toJson(_))
  Expr(value, value.map(Option(_)))
}

/** A constant. */
def lit[A: Writes](value: A): Expr = computed(Reads.pure(value))

def variable(value: JsValue): Expr = lit(value)

/** The value that the step receives. */
def current: Expr = field(__)

def field(path: JsPath): Expr =
  Expr(Reads(path.asSingleJsResult(_)), Reads(js => JsSuccess(path(js).headOption)), path)

def fieldOf(target: Expr, path: JsPath): Expr =
  Expr(
    target.value.flatMapResult(js => present(path(js).headOption)),
    target.maybe.map(_.flatMap(path(_).headOption))
  )

/** The array of all that the path matches. */
def hits(path: JsPath): Expr = hitsOf(current, path)

def hitsOf(target: Expr, path: JsPath): Expr = computed(target.value.map(select(_, path)))

/** The member or item under a computed key. A negative index counts from the end. */
def itemOf(target: Expr, key: Expr): Expr = {
  def in(js: JsValue) = key.value.flatMap[Option[JsValue]] {
    case JsString(name) => Reads.pure((js \ name).toOption)
    case JsNumber(index) if index.isValidInt =>
      Reads.pure((js \ (if (index < 0) childrenOf(js).size + index.toInt else index.toInt)).toOption)
    case _: JsNumber => Reads.pure(None)
    case _           => key.mustBe("jsstring")
  }
  val maybe = target.maybe.flatMap(_.fold(Reads.pure[Option[JsValue]](None))(in))
  Expr(target.value.flatMap(in).flatMapResult(present), maybe)
}

def present(value: Option[JsValue]): JsResult[JsValue] =
  value.fold[JsResult[JsValue]](JsError("error.path.missing"))(JsSuccess(_))

/** The parts as one text. */
def template(parts: Expr*): Expr =
  computed(inTurn(parts.map(scalar(_).flatMapResult(plainText))).map(_.mkString))

def arrayOf(items: Expr*): Expr = computed(inTurn(items.map(_.value)))

def objectOf(members: (String, Expr)*): Expr =
  computed(inTurn(members.map { case (key, member) => member.value.map(key -> _) }).map(JsObject(_)))

def objectWithKeys(members: (Expr, Expr)*): Expr =
  computed(inTurn(members.map { case (key, member) => memberOf(key, member) }).map(JsObject(_)))

def memberOf(key: Expr, member: Expr): Reads[(String, JsValue)] =
  scalar(key).flatMapResult(keyText).flatMap(name => member.value.map(name -> _))

def scalar(operand: Expr): Reads[JsValue] =
  operand.value.flatMap(js => if (isContainer(js)) operand.mustBe[JsValue]("jsstring") else Reads.pure(js))

/** All values, or the first error. */
def inTurn[A](all: Seq[Reads[A]]): Reads[Vector[A]] =
  all.foldLeft(Reads.pure(Vector.empty[A]))((sofar, next) => sofar.flatMap(done => next.map(done :+ _)))

/** If, then, else. */
def choose(condition: Expr, yes: Expr, no: Expr): Expr =
  computed(condition.as[Boolean].flatMap(holds => if (holds) yes.value else no.value))

def not(operand: Expr): Expr = computed(operand.as[Boolean].map(!_))

def negate(operand: Expr): Expr = calculated(operand, lit(-1))(_.multiply(_))

implicit class Logic(left: Expr) {
  def &&(right: Expr): Expr = choose(left, computed(right.as[Boolean]), lit(false))
  def ||(right: Expr): Expr = choose(left, lit(true), computed(right.as[Boolean]))
}

/** What is missing equals only what is missing. */
implicit class Equality(left: Expr) {
  def ===(right: Expr): Expr = computed(for (a <- left.maybe; b <- right.maybe) yield a == b)
  def =!=(right: Expr): Expr = computed(for (a <- left.maybe; b <- right.maybe) yield a != b)
}

/** Of two numbers or two strings. */
implicit class Comparison(left: Expr) {
  def <(right: Expr): Expr = computed(order(right).map(_ < 0))
  def <=(right: Expr): Expr = computed(order(right).map(_ <= 0))
  def >(right: Expr): Expr = computed(order(right).map(_ > 0))
  def >=(right: Expr): Expr = computed(order(right).map(_ >= 0))
  private def order(right: Expr): Reads[Int] = left.value.flatMap[Int] {
    case JsNumber(a) => right.as[JsNumber].map(b => a.compare(b.value))
    case JsString(a) => right.as[String].map(b => a.compareTo(b))
    case _           => left.mustBe("jsnumber")
  }
}

/** The right value stands in for a missing or null left one. */
implicit class Fallback(left: Expr) {
  def ??(right: Expr): Expr = computed(left.maybe.flatMap(_.filter(_ != JsNull).fold(right.value)(Reads.pure(_))))
}

/** Adds numbers; joins strings, arrays or objects. */
implicit class Addition(left: Expr) {
  def +(right: Expr): Expr = computed(left.value.flatMap[JsValue] {
    case JsNumber(a) => right.as[JsNumber].flatMapResult(b => calculate(a, b.value)(_.add(_)))
    case JsString(a) => right.as[String].map(b => JsString(a + b))
    case a: JsArray  => right.as[JsArray].map(a ++ _)
    case a: JsObject => right.as[JsObject].map(a ++ _)
    case _           => left.mustBe("jsnumber")
  })
}

implicit class Arithmetic(left: Expr) {
  def -(right: Expr): Expr = calculated(left, right)(_.subtract(_))
  def *(right: Expr): Expr = calculated(left, right)(_.multiply(_))
}

implicit class Division(left: Expr) {
  def /(right: Expr): Expr = calculated(left, right)(_.divide(_, MathContext.DECIMAL128))
  def %(right: Expr): Expr = calculated(left, right)(_.remainder(_))
}

type Operation = (java.math.BigDecimal, java.math.BigDecimal) => java.math.BigDecimal

def calculated(left: Expr, right: Expr)(operation: Operation): Expr =
  computed(left.as[JsNumber].flatMap { a =>
    right.as[JsNumber].flatMapResult(b => calculate(a.value, b.value)(operation))
  })

/** To 34 digits, as BigDecimal's operators. On numbers in range only a division by zero throws. */
def calculate(left: BigDecimal, right: BigDecimal)(operation: Operation): JsResult[JsValue] =
  for {
    a      <- inRange(left.bigDecimal)
    b      <- inRange(right.bigDecimal)
    exact  <- JsResult.fromTry(Try(operation(a, b)), _ => JsError("error.division.zero"))
    result <- resultOf(exact.round(MathContext.DECIMAL128))
  } yield result

/** Without trailing zeros after the point, and up to 40 digits without an exponent: 100, not 1E+2. */
def resultOf(number: java.math.BigDecimal): JsResult[JsValue] = inRange(number).map { bare =>
  JsNumber(BigDecimal.exact(if (bare.scale < 0 && bare.precision - bare.scale <= 40) bare.setScale(0) else bare))
}
`;
