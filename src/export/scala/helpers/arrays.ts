/** The steps on arrays. Most take what was read from each item, as `eachItem` gives it. */
export const ARRAY_HELPERS = String.raw`
def itemCount(min: Int, max: Int): Reads[JsArray] = Reads.of[JsArray]
  .filter(JsonValidationError("error.minLength", min))(_.value.size >= min)
  .filter(JsonValidationError("error.maxLength", max))(_.value.size <= max)

def filterItems(verdicts: Reads[Seq[Boolean]]): Reads[JsArray] =
  verdicts.flatMap(holds => Reads.of[JsArray].map(array => JsArray(array.value.zip(holds).filter(_._2).map(_._1))))

/** Equal items keep their order. */
def sortItems[A <: JsValue](keys: Reads[Seq[A]], order: Ordering[JsValue]): Reads[JsArray] = {
  implicit val ordering: Ordering[JsValue] = order
  for (by <- keys; array <- Reads.of[JsArray]) yield JsArray(array.value.zip(by).sortBy[JsValue](_._2).map(_._1))
}

/** Sorts by each order in turn. An order compares the items by their positions. */
def sortItemsBy(orders: Reads[Ordering[Int]]*): Reads[JsArray] = Reads.of[JsArray].flatMapResult { array =>
  untilError(orders.map(_.reads(array))).map { all =>
    val sorted = array.value.indices.sortWith((a, b) => all.iterator.map(_.compare(a, b)).find(_ != 0).exists(_ < 0))
    JsArray(sorted.map(array.value))
  }
}

def ascendingBy[A <: JsValue](keys: Reads[Seq[A]]): Reads[Ordering[Int]] =
  keys.map(_.toVector).map(byPosition => jsonOrder.on[Int](byPosition))

def descendingBy[A <: JsValue](keys: Reads[Seq[A]]): Reads[Ordering[Int]] = ascendingBy(keys).map(_.reverse)

/** Keeps the first of the items that have equal keys. */
def distinctItems[A <: JsValue](keys: Reads[Seq[A]]): Reads[JsArray] =
  for (by <- keys; array <- Reads.of[JsArray]) yield {
    val seen = mutable.Set.empty[JsValue]
    JsArray(array.value.zip(by).filter { case (_, key) => seen.add(key) }.map(_._1))
  }

/** Removes one level of nesting. */
def flattenItems(array: JsArray): JsArray = JsArray(array.value.flatMap {
  case JsArray(inner) => inner
  case item           => Seq(item)
})

def groupedByKey(pairs: Seq[(String, JsValue)]): JsObject =
  JsObject(inGroups(pairs).map { case (key, values) => key -> JsArray(values) })

/** An item whose key an earlier one has is an error. */
def withUniqueKeys(pairs: Seq[(String, JsValue)]): JsResult[JsObject] = {
  val seen = mutable.Set.empty[String]
  val repeats = pairs.map(_._1).zipWithIndex.filterNot { case (key, _) => seen.add(key) }
  if (repeats.isEmpty) JsSuccess(JsObject(pairs))
  else JsError(repeats.map { case (key, i) => (__ \ i, Seq(JsonValidationError("error.key.collision", key))) })
}

/** An object with one value for each key. */
def keyItems[A <: JsValue](pairs: Reads[Seq[(String, A)]], build: Assembly): Reads[JsObject] =
  pairs.flatMapResult(members => build(members.map(JsSuccess(_)), members.indices.map(__ \ _)))

/** Names the positions of an array. */
def fromTuple(names: String*): Reads[JsObject] = Reads.of[JsArray]
  .filter(JsonValidationError("Expected array of " + names.size + " elements"))(_.value.size == names.size)
  .map(array => JsObject(names.zip(array.value)))

/** Goes through the items with a result so far, from which and from its index each item makes the next. */
def foldItems[A <: JsValue, B <: JsValue](start: Reads[A])(next: (Int, JsValue) => Reads[B]): Reads[JsValue] =
  both(Reads.of[JsArray], start).flatMap { case (array, first) =>
    Reads(_ => array.value.indices.foldLeft[JsResult[JsValue]](JsSuccess(first))(foldStep(array, next)))
  }

/** As foldItems, but it gives the result after each item. */
def runningFold[A <: JsValue, B <: JsValue](start: Reads[A])(
    next: (Int, JsValue) => Reads[B]
): Reads[JsArray] =
  both(Reads.of[JsArray], start).flatMap { case (array, first) =>
    val results = array.value.indices.scanLeft(JsSuccess(first): JsResult[JsValue])(foldStep(array, next))
    Reads(_ => untilError(results.tail).map(JsArray(_)))
  }

def foldStep[A <: JsValue](array: JsArray, next: (Int, JsValue) => Reads[A])(
    sofar: JsResult[JsValue],
    i: Int
): JsResult[JsValue] =
  sofar.flatMap(total => gather(Seq(next(i, total).reads(array.value(i))), Seq(__ \ i)).map(_.head))
`;
