/** The everyday steps on the paths that most recipes have: keys, indexes and `[*]`. */
export const FIELD_HELPERS = String.raw`
def renameKey(from: String, to: String): Reads[JsValue] = Reads {
  case obj: JsObject if obj.keys(from) && from != to =>
    if (obj.keys(to)) JsError(__ \ from, JsonValidationError("error.key.collision", to))
    else JsSuccess(JsObject(obj.fields.map { case (key, value) => (if (key == from) to else key) -> value }))
  case other => JsSuccess(other)
}

/** If the new key is taken, its value is lost. */
def renameKeyOver(from: String, to: String): Reads[JsValue] =
  renameKey(from, to).orElse(Reads.of[JsObject].map(_ - to).andThen(renameKey(from, to)))

/** If the new key is taken, the value of the old one is lost. */
def renameKeyOrDrop(from: String, to: String): Reads[JsValue] =
  renameKey(from, to).orElse(Reads.of[JsObject].map(_ - from))

/** Moves a value to another parent, if it is there. Both paths are of keys. */
def moveKey(from: JsPath, to: JsPath): Reads[JsValue] = Reads { json =>
  (from(json), from.prune(json)) match {
    case (List(value), JsSuccess(rest, _)) =>
      if (to(rest).isEmpty) setAt(to, value).reads(rest)
      else JsError(from, JsonValidationError("error.key.collision", to.path.last.toString.stripPrefix("/")))
    case _ => JsSuccess(json)
  }
}

def keepKeys(keys: String*): Reads[JsValue] = Reads {
  case obj: JsObject => JsSuccess(JsObject(obj.fields.filter { case (key, _) => keys.contains(key) }))
  case _: JsArray    => JsSuccess(JsArray())
  case _             => JsError("error.expected.jsobject")
}

/** Keeps these paths of keys, in the input's order. An object with nothing left in it goes too. */
def keepPaths(paths: JsPath*): Reads[JsValue] = {
  def sift(obj: JsObject, rests: Seq[List[PathNode]]): JsObject = JsObject(obj.fields.flatMap { case (key, value) =>
    val below = rests.collect { case KeyPathNode(first) :: rest if first == key => rest }
    value match {
      case _ if below.contains(Nil)          => Some(key -> value)
      case inner: JsObject if below.nonEmpty => Some(sift(inner, below)).filter(_.keys.nonEmpty).map(key -> _)
      case _                                 => None
    }
  })
  Reads {
    case obj: JsObject => JsSuccess(sift(obj, paths.map(_.path)))
    case _: JsArray    => JsSuccess(JsArray())
    case _             => JsError("error.expected.jsobject")
  }
}

/** Keeps these paths, in which * is every item or value. What is left empty goes, unless it is next to a star. */
def keepMatching(paths: JsPath*): Reads[JsValue] = {
  def sift(json: JsValue, rests: Seq[List[String]], mayBeEmpty: Boolean): Option[JsValue] = {
    val takesAll = rests.exists(_.head == "*")
    def kept(key: String, child: JsValue): Option[JsValue] = {
      val below = rests.collect { case first :: rest if first == key || first == "*" => rest }
      if (below.contains(Nil)) Some(child) else if (below.isEmpty) None else sift(child, below, takesAll)
    }
    json match {
      case obj: JsObject =>
        val fields = obj.fields.flatMap { case (key, value) => kept(key, value).map(key -> _) }
        if (fields.nonEmpty || takesAll || mayBeEmpty) Some(JsObject(fields)) else None
      case JsArray(items) if takesAll || mayBeEmpty => Some(JsArray(items.flatMap(kept("*", _))))
      case _                                        => None
    }
  }
  val keys = paths.map(_.path.collect { case KeyPathNode(key) => key })
  Reads.of[JsValue].map(sift(_, keys, mayBeEmpty = true))
    .collect(JsonValidationError("error.expected.jsobject")) { case Some(json) => json }
}

def removeKeys(keys: String*): Reads[JsValue] = Reads {
  case obj: JsObject => JsSuccess(JsObject(obj.fields.filterNot { case (key, _) => keys.contains(key) }))
  case other         => JsSuccess(other)
}

def withoutKeys(keys: String*): JsValue => JsValue = {
  case obj: JsObject => keys.foldLeft(obj)(_ - _)
  case other         => other
}

/** Makes the change at every depth. */
def everywhere(change: JsValue => JsValue): JsValue => JsValue =
  json => change(inChildren(everywhere(change))(json))

/** Makes the change at the path, if anything is there. */
def atPath(path: JsPath, change: JsValue => JsValue): JsValue => JsValue =
  path.path.foldRight(change)((node, inner) => json => if (node(json).isEmpty) json else node.set(json, inner))

def setKey(key: String, value: JsValue): Reads[JsObject] = Reads {
  case JsNull => JsSuccess(Json.obj(key -> value))
  case other  => other.validate[JsObject].map(_ + (key -> value))
}

def defaultKey(key: String, value: JsValue): Reads[JsObject] =
  (__ \ key).readWithDefault[JsValue](value).flatMap(setKey(key, _))

/** Stores the value at a path of keys. Missing and null parents are made. */
def setAt(path: JsPath, value: JsValue): Reads[JsObject] = {
  val keys = path.path.collect { case KeyPathNode(key) => key }
  keys.init.foldRight(setKey(keys.last, value)) { (key, inner) =>
    Reads(json => inner.reads((json \ key).getOrElse(JsNull)).repath(__ \ key)).flatMap(setKey(key, _))
  }
}

/** Unlike json.update, it does not merge the old value into the new one. */
def replaceKey[A <: JsValue](key: String)(reads: Reads[A]): Reads[JsObject] =
  (__ \ key).json.pick.andThen(reads).flatMap(value => Reads.of[JsObject].map(_ + (key -> value)))

/** Unlike json.update, it does not merge the old value into the new one. */
def replaceAt[A <: JsValue](path: JsPath)(reads: Reads[A]): Reads[JsValue] =
  path.json.pick.andThen(reads).flatMap(value => Reads.of[JsValue].map(atPath(path, _ => value)))

/** Replaces the value of the key, unless it is missing or null. */
def ifKeyPresent[A <: JsValue](key: String)(reads: Reads[A]): Reads[JsValue] = Reads {
  case obj: JsObject if obj.value.get(key).exists(_ != JsNull) => replaceKey(key)(reads).reads(obj)
  case other                                                   => JsSuccess(other)
}

/** Replaces the value at the path, unless it is missing or null. */
def ifPresent[A <: JsValue](path: JsPath)(reads: Reads[A]): Reads[JsValue] =
  path.readNullable[JsValue].flatMap(found => if (found.isEmpty) Reads.of[JsValue] else replaceAt(path)(reads))

/** Replaces the items of an array, or the values of an object. */
def replaceEach[A <: JsValue](reads: Reads[A]): Reads[JsValue] = Reads {
  case obj: JsObject => eachMember(reads).reads(obj).map(JsObject(_))
  case other         => eachItem(reads).reads(other).map(JsArray(_))
}

/** Replaces the items or values that are not null, if there are any. */
def eachPresent[A <: JsValue](reads: Reads[A]): Reads[JsValue] = Reads {
  case json @ (_: JsArray | _: JsObject) =>
    replaceEach(Reads[JsValue](child => if (child == JsNull) JsSuccess(child) else reads.reads(child))).reads(json)
  case other => JsSuccess(other)
}

/** Replaces the items or values at a path of keys. Where the path is missing or null, nothing happens. */
def inEachAt(path: JsPath)(reads: Reads[JsObject]): Reads[JsValue] =
  path.path.foldRight(ifPresent(__)(replaceEach(reads))) { (key, inner) =>
    ifPresent(__)(Reads.of[JsObject].andThen(ifPresent(JsPath(List(key)))(inner)))
  }

/** What is at the path in each of the items or values of a list. */
def collectEach(list: JsLookupResult, path: JsPath): JsArray =
  JsArray(list.toOption.toSeq.flatMap(childrenOf).flatMap(path(_)))

/** As collectEach, but the list must be there. */
def pickEach(list: JsPath, path: JsPath): Reads[JsArray] = list.json.pick.flatMap {
  case found @ (_: JsArray | _: JsObject) => Reads.pure(collectEach(JsDefined(found), path))
  case _                                  => Reads(_ => JsError(list, "error.expected.jsarray"))
}
`;
