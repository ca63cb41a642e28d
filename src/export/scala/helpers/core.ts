/** What the other helpers are built from. */
export const CORE_HELPERS = String.raw`
/** Drops the path of a success, which Play would put before the errors of all later steps. */
def forgetPath[A](reads: Reads[A]): Reads[A] = reads.flatMap(Reads.pure(_))

/** Raises the error where the condition holds, and otherwise passes the value on. */
def failIf(condition: Reads[Boolean], path: JsPath, key: String): Reads[JsValue] =
  condition.flatMap(holds => Reads[JsValue](json => if (holds) JsError(path, key) else JsSuccess(json)))

def isOneOf(values: JsValue*): Reads[JsValue] =
  Reads.of[JsValue].filter(JsonValidationError("error.expected.validenumvalue"))(values.toSet)

def orSkip[A](reads: Reads[A]): Reads[Option[A]] = Reads(json => JsSuccess(reads.reads(json).asOpt))

def orKeep[A <: JsValue](reads: Reads[A]): Reads[JsValue] = reads.widen[JsValue].orElse(Reads.of[JsValue])

def both[A, B](first: Reads[A], second: Reads[B]): Reads[(A, B)] = first.flatMap(a => second.map(b => (a, b)))

def eachItem[A](reads: Reads[A]): Reads[Seq[A]] = Reads.of[JsArray].flatMapResult { array =>
  gather(array.value.map(reads.reads).toSeq, array.value.indices.map(__ \ _))
}

def eachMember[A](reads: Reads[A]): Reads[Seq[(String, A)]] = Reads.of[JsObject].flatMapResult { obj =>
  gather(obj.fields.map { case (key, value) => reads.reads(value).map(key -> _) }.toSeq, obj.fields.map(__ \ _._1))
}

def eachItemWithIndex[A](reads: Int => Reads[A]): Reads[Seq[A]] = Reads.of[JsArray].flatMapResult { array =>
  gather(array.value.indices.map(i => reads(i).reads(array.value(i))), array.value.indices.map(__ \ _))
}

def eachMemberWithKey[A](reads: (Int, String) => Reads[A]): Reads[Seq[(String, A)]] =
  Reads.of[JsObject].flatMapResult { obj =>
    val results = obj.fields.zipWithIndex.map { case ((key, value), i) => reads(i, key).reads(value).map(key -> _) }
    gather(results.toSeq, obj.fields.map(__ \ _._1))
  }

/** Reads the items of an array, or the values of an object. */
def eachChild[A](reads: Reads[A]): Reads[Seq[A]] = Reads {
  case obj: JsObject => gather(obj.values.map(reads.reads).toSeq, obj.fields.map(__ \ _._1))
  case other         => eachItem(reads).reads(other)
}

/** Changes the objects at every depth, the inner ones first. */
def inEveryObject[A <: JsValue](reads: Reads[A]): Reads[JsValue] = Reads {
  case obj: JsObject  => eachMember(inEveryObject(reads)).reads(obj).map(JsObject(_)).flatMap(reads.reads)
  case array: JsArray => eachItem(inEveryObject(reads)).reads(array).map(JsArray(_))
  case other          => JsSuccess(other)
}

/** All values, or else all errors, each under its path. */
def gather[A](results: Seq[JsResult[A]], paths: => Iterable[JsPath]): JsResult[Seq[A]] =
  if (results.forall(_.isSuccess)) JsSuccess(results.collect { case JsSuccess(value, _) => value })
  else JsError(results.zip(paths).flatMap { case (result, path) => result.repath(path).fold(identity, _ => Nil) })

/** All values, or else the first error. */
def untilError[A](results: Seq[JsResult[A]]): JsResult[Seq[A]] =
  results.collectFirst { case error: JsError => error }.getOrElse(JsSuccess(results.flatMap(_.asOpt)))

/** The values of each key. Unlike groupBy, it keeps the order in which the keys first occur. */
def inGroups[K, V](pairs: Seq[(K, V)]): Seq[(K, Seq[V])] = {
  val groups = pairs.groupBy(_._1)
  pairs.map(_._1).distinct.map(key => key -> groups(key).map(_._2))
}

/** The items of an array, or the values of an object. */
def childrenOf(json: JsValue): Seq[JsValue] = json match {
  case JsArray(items) => items.toSeq
  case obj: JsObject  => obj.values.toSeq
  case _              => Nil
}

def inChildren(change: JsValue => JsValue): JsValue => JsValue = {
  case JsArray(items) => JsArray(items.map(change))
  case obj: JsObject  => JsObject(obj.fields.map { case (key, value) => key -> change(value) })
  case other          => other
}

def kindOf(json: JsValue): String = json match {
  case _: JsObject  => "object"
  case _: JsArray   => "array"
  case _: JsString  => "string"
  case _: JsNumber  => "number"
  case _: JsBoolean => "boolean"
  case JsNull       => "null"
}

/** Null comes first, then booleans, numbers, strings, arrays (item by item) and objects (all alike). */
lazy val jsonOrder: Ordering[JsValue] = {
  case (JsNumber(a), JsNumber(b)) => a.compare(b)
  case (JsString(a), JsString(b)) => a.compareTo(b)
  case (JsArray(a), JsArray(b)) =>
    a.zip(b).map { case (x, y) => jsonOrder.compare(x, y) }.find(_ != 0).getOrElse(a.size - b.size)
  case (a, b) => rankOf(a) - rankOf(b)
}

def rankOf(json: JsValue): Int = json match {
  case _: JsNumber => 3
  case _: JsString => 4
  case _: JsArray  => 5
  case _: JsObject => 6
  case constant    => Seq(JsNull, JsFalse, JsTrue).indexOf(constant)
}
`;
