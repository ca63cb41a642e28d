/** What the other helpers are built from. */
export const CORE_HELPERS = String.raw`
/** Any transformer. Reads is invariant, so Reads[JsValue] would not take a Reads[JsObject]. */
type Step = Reads[_ <: JsValue]

/** In a path: every item of an array, or every value of an object. Only these helpers know it. */
final val Every = -1

object OnError extends Enumeration { val Fail, Skip, Keep = Value }

object OnCollision extends Enumeration { val Fail, FirstWins, LastWins = Value }

/** As repath, but a success keeps no path, which Play would put before all later errors. */
def under[A](path: JsPath)(result: JsResult[A]): JsResult[A] = result match {
  case JsSuccess(value, _) => JsSuccess(value)
  case error: JsError      => error.repath(path)
}

/** All values, or all errors. */
def gather[A](results: Seq[JsResult[A]]): JsResult[Seq[A]] =
  if (results.forall(_.isSuccess)) JsSuccess(results.map(_.get))
  else JsError(JsError.merge(results.collect { case JsError(errors) => errors }.flatten, Nil))

def isContainer(js: JsValue): Boolean = js.isInstanceOf[JsObject] || js.isInstanceOf[JsArray]

/** The members of an object or the items of an array, each with the way to it. */
def childrenOf(js: JsValue): Seq[(PathNode, JsValue)] = js match {
  case obj: JsObject  => obj.fields.toVector.map { case (key, value) => KeyPathNode(key) -> value }
  case JsArray(items) => items.toVector.zipWithIndex.map { case (item, i) => IdxPathNode(i) -> item }
  case _              => Nil
}

def withChildren(js: JsValue, children: Seq[(PathNode, JsValue)]): JsValue = js match {
  case _: JsObject => JsObject(children.collect { case (KeyPathNode(key), value) => key -> value })
  case _: JsArray  => JsArray(children.map(_._2))
  case _           => js
}

def forChildren[A](js: JsValue)(f: (PathNode, JsValue) => JsResult[A]): JsResult[Seq[A]] =
  gather(childrenOf(js).map { case (node, child) => under(JsPath(List(node)))(f(node, child)) })

/** Changes every item or member. None removes it. */
def mapChildren(js: JsValue)(f: (PathNode, JsValue) => JsResult[Option[JsValue]]): JsResult[JsValue] =
  forChildren(js)((node, child) => f(node, child).map(_.map(node -> _)))
    .map(children => withChildren(js, children.flatten))

/** Changes the objects at every depth, the inner ones first. */
def mapObjects(js: JsValue)(f: JsObject => JsResult[JsValue]): JsResult[JsValue] =
  mapChildren(js)((_, child) => mapObjects(child)(f).map(Some(_))).flatMap {
    case obj: JsObject => f(obj)
    case other         => JsSuccess(other)
  }

def onObject(f: JsObject => JsResult[JsValue]): Reads[JsValue] = Reads.of[JsObject].flatMapResult(f)

def onArray(f: JsArray => JsResult[JsValue]): Reads[JsValue] = Reads.of[JsArray].flatMapResult(f)

def keyTaken(path: JsPath, key: String): JsError =
  JsError(path, JsonValidationError("error.key.collision", key))

/** An object of members, each given with the path that it came from. */
def assemble(
    members: Seq[(JsPath, JsResult[(String, JsValue)])],
    onCollision: OnCollision.Value
): JsResult[JsValue] = {
  val taken = mutable.LinkedHashMap.empty[String, JsValue]
  val added = members.map { case (from, member) =>
    under(from)(member).flatMap[Unit] { case (key, value) =>
      if (!taken.contains(key) || onCollision == OnCollision.LastWins) JsSuccess(taken.update(key, value))
      else if (onCollision == OnCollision.FirstWins) JsSuccess(())
      else keyTaken(from, key)
    }
  }
  gather(added).map(_ => JsObject(taken.toSeq))
}

/** Null, booleans, numbers, strings, arrays (item by item), objects (all alike). */
lazy val jsonOrder: Ordering[JsValue] = new Ordering[JsValue] {
  def compare(left: JsValue, right: JsValue): Int = (left, right) match {
    case (JsNumber(a), JsNumber(b)) => a.compare(b)
    case (JsString(a), JsString(b)) => a.compareTo(b)
    case (JsArray(a), JsArray(b))   => a.lazyZip(b).map(compare).find(_ != 0).getOrElse(a.size - b.size)
    case _                          => rank(left) - rank(right)
  }
  private def rank(js: JsValue): Int = js match {
    case JsNull       => 0
    case b: JsBoolean => if (b.value) 2 else 1
    case _: JsNumber  => 3
    case _: JsString  => 4
    case _: JsArray   => 5
    case _: JsObject  => 6
  }
}
`;
