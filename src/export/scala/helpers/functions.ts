/** The functions of expressions that Scala and Play lack. One that can fail gives a Reads, which ignores its input. */
export const FUNCTION_HELPERS = String.raw`
def lengthOf(json: JsValue): Int = json match {
  case JsString(text) => text.length
  case obj: JsObject  => obj.keys.size
  case other          => other.as[JsArray].value.size
}

/** An item in an array, a piece in a text, or a key in an object. */
def containsPart(whole: JsValue, part: JsValue): Reads[Boolean] = whole match {
  case JsArray(items) => Reads.pure(items.contains(part))
  case obj: JsObject  => Reads(_ => part.validate[String].map(obj.keys))
  case text           => Reads(_ => part.validate[String].map(text.as[String].contains(_)))
}

/** Where each item of an array is. With it, asking about each of many values takes linear time. */
def positionsIn(json: JsValue): Option[Map[JsValue, Seq[Int]]] =
  json.asOpt[JsArray].map(array => array.value.indices.groupBy(array.value))

def containsAmong(whole: JsValue, part: JsValue, positions: Option[Map[JsValue, Seq[Int]]]): Reads[Boolean] =
  positions.fold(containsPart(whole, part))(known => Reads.pure(known.contains(part)))

def countAmong(array: JsArray, item: JsValue, positions: Option[Map[JsValue, Seq[Int]]]): Int =
  positions.fold(array.value.count(_ == item))(_.getOrElse(item, Nil).size)

def positionAmong(whole: JsValue, part: JsValue, positions: Option[Map[JsValue, Seq[Int]]]): Reads[JsValue] =
  positions.fold(positionOf(whole, part))(known => Reads.pure(Json.toJson(known.get(part).map(_.head))))

/** The first position of an item in an array or of a piece in a text, or null. */
def positionOf(whole: JsValue, part: JsValue): Reads[JsValue] = {
  val position: JsResult[Int] = whole match {
    case JsArray(items) => JsSuccess(items.indexOf(part))
    case text           => part.validate[String].map(piece => text.as[String].indexOf(piece))
  }
  Reads(_ => position.map(found => if (found < 0) JsNull else JsNumber(found)))
}

/** What is at a path that is held in data, such as "a.b[0]" or ["a", "b", 0], or null. */
def followPath(json: JsValue, path: JsValue): Reads[JsValue] = {
  val parts: JsResult[Seq[String]] = path match {
    case JsArray(items) => untilError(items.toSeq.map(keyAt(__).reads))
    case text => JsSuccess(text.as[String].replaceFirst("""^\$(?=[.\[]|\z)""", "").split("""[.\[\]]""").toSeq)
      .map(_.filter(_.nonEmpty))
  }
  def child(parent: JsValue, part: String) = parent match {
    case _: JsArray if part.matches("""-?\d{1,9}""") => childAt(parent, JsNumber(part.toInt)).getOrElse(JsNull)
    case _                                           => (parent \ part).getOrElse(JsNull)
  }
  Reads(_ => parts.map(_.foldLeft(json)(child)))
}

def replaceText(text: String, find: String, by: String): String =
  if (find.isEmpty) text else text.replace(find, by)

/** Replaces each key of the table by its value, one key after another. */
def substitute(text: String, table: JsObject): Reads[String] =
  textsOf(table.values.toSeq).map(_.zip(table.fields).foldLeft(text) { case (sofar, (by, (find, _))) =>
    replaceText(sofar, find, by)
  })

def joinItems(array: JsArray, separator: String): Reads[String] =
  textsOf(array.value.toSeq).map(_.mkString(separator))

def textsOf(scalars: Seq[JsValue]): Reads[Seq[String]] =
  Reads(json => untilError(scalars.map(textOf(_).reads(json))))

def padStart(value: JsValue, width: BigDecimal, fill: String): Reads[String] =
  textOf(value).flatMap(text => padding(text, width, fill).map(_ + text))

def padEnd(value: JsValue, width: BigDecimal, fill: String): Reads[String] =
  textOf(value).flatMap(text => padding(text, width, fill).map(text + _))

def padding(text: String, width: BigDecimal, fill: String): Reads[String] = wholeWithin(width, 0, 10000)
  .filter(JsonValidationError("error.expected.char"))(_ => fill.codePointCount(0, fill.length) == 1)
  .map(characters => fill * (characters - text.codePointCount(0, text.length)))

/** Every match, or the numbered group of each. */
def allMatches(text: String, regex: Regex, group: BigDecimal): Reads[JsArray] =
  wholeWithin(group, 0, regex.pattern.matcher("").groupCount).map { number =>
    JsArray(matchesIn(text, regex).map(found => Json.toJson(Option(found.group(number)))).toVector)
  }

/** Empty pieces stay. An empty match splits only between two characters of a piece. */
def splitAtMatches(text: String, regex: Regex): JsArray = {
  val (pieces, rest) = matchesIn(text, regex).foldLeft((Vector.empty[String], 0)) { case ((done, from), found) =>
    if (found.matched.isEmpty && (found.start == from || found.start == text.length)) (done, from)
    else (done :+ text.substring(from, found.start), found.end)
  }
  JsArray((pieces :+ text.substring(rest)).map(JsString(_)))
}

/** Java also finds an empty match between the two halves of a character such as an emoji. */
def matchesIn(text: String, regex: Regex): Iterator[Regex.Match] =
  regex.findAllMatchIn(text).filter(found => found.start == 0 || text.codePointAt(found.start - 1) <= 0xffff)

/** A part of a text or an array. Negative positions count from the end, and no character is cut in half. */
def sliceOf(whole: JsValue, from: BigDecimal, until: BigDecimal): Reads[JsValue] =
  for (start <- asInt(from); stop <- asInt(until)) yield {
    def within(position: Int) = if (position < 0) (lengthOf(whole) + position).max(0) else position
    def cut(text: String, position: Int) = {
      val at = within(position)
      if (at == 0 || at >= text.length || text.codePointAt(at - 1) <= 0xffff) at
      else if (position < 0) at - 1
      else at + 1
    }
    whole match {
      case JsString(text) => JsString(text.slice(cut(text, start), cut(text, stop)))
      case array          => JsArray(array.as[JsArray].value.slice(within(start), within(stop)))
    }
  }

/** Reads the items of a list that is at hand. The first error ends it, and is reported below the path. */
def readItems[A](list: JsArray, path: JsPath)(reads: Int => Reads[A]): Reads[Seq[A]] =
  Reads(_ => untilError(list.value.indices.map(i => reads(i).reads(list.value(i)).repath(path \ i))))

def itemsWhere(list: JsArray, path: JsPath)(condition: Int => Reads[Boolean]): Reads[JsArray] =
  readItems(list, path)(condition).map(holds => JsArray(list.value.zip(holds).filter(_._2).map(_._1)))

def itemsSortedBy[A <: JsValue](list: JsArray, path: JsPath)(key: Int => Reads[A]): Reads[JsArray] =
  readFrom(list, sortItems(readItems(list, path)(key), jsonOrder))

/** The lists of the items that have equal keys, in the order of their first items. */
def itemsGroupedBy[A <: JsValue](list: JsArray, path: JsPath)(key: Int => Reads[A]): Reads[JsArray] =
  readItems(list, path)(key).map(keys => JsArray(inGroups(keys.zip(list.value)).map(group => JsArray(group._2))))

/** The first item for which the condition holds. Later items are not read. */
def findItem(list: JsArray, path: JsPath)(holds: Int => Reads[Boolean]): Reads[Option[JsValue]] = Reads { _ =>
  val verdicts = list.value.indices.iterator.map(i => (i, holds(i).reads(list.value(i))))
  verdicts.collectFirst[JsResult[Option[JsValue]]] {
    case (i, JsSuccess(true, _)) => JsSuccess(Some(list.value(i)))
    case (i, error: JsError)     => error.repath(path \ i)
  }.getOrElse(JsSuccess(None))
}

def holdsForAll(list: JsArray, path: JsPath)(condition: Int => Reads[Boolean]): Reads[Boolean] =
  findItem(list, path)(condition(_).map(!_)).map(_.isEmpty)

def zipItems(first: JsArray, second: JsArray): JsArray =
  JsArray(first.value.zip(second.value).map { case (a, b) => Json.arr(a, b) })

def rangeOf(from: BigDecimal, until: BigDecimal): Reads[JsArray] =
  for (start <- asInt(from); stop <- asInt(until)) yield JsArray((start until stop).map(JsNumber(_)))

def pairsOf(obj: JsObject): JsArray = JsArray(obj.fields.map { case (key, value) => Json.arr(key, value) })

/** The object of [key, value] pairs. Of two with one key, the last wins. */
def fromPairs(pairs: JsArray): Reads[JsObject] = Reads { _ =>
  untilError(pairs.value.toSeq.map {
    case JsArray(pair) if pair.size == 2 => keyAt(__).reads(pair(0)).map(_ -> pair(1))
    case _                               => JsError("error.expected.pair")
  }).map(JsObject(_))
}

def averageOf(array: JsArray): Reads[BigDecimal] =
  if (array.value.isEmpty) Reads(_ => JsError(JsonValidationError("error.minLength", 1)))
  else sumOf(array).flatMap(calculate(_, array.value.size)(_ / _))

def sumOf(array: JsArray): Reads[BigDecimal] = Reads { json =>
  array.value.foldLeft[JsResult[BigDecimal]](JsSuccess(BigDecimal(0))) { (total, item) =>
    for (a <- total; b <- item.validate[JsNumber]; sum <- calculate(a, b.value)(_ + _).reads(json)) yield sum
  }
}

/** The item of an array that the order puts first. */
def firstBy(order: Ordering[JsValue], array: JsValue): Reads[JsValue] = Reads { _ =>
  array.validate[JsArray]
    .filter(JsError(JsonValidationError("error.minLength", 1)))(_.value.nonEmpty)
    .map(_.value.reduceLeft((best, item) => if (order.lt(item, best)) item else best))
}
`;
